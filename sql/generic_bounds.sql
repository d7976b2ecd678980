\set ECHO none
-- Bounds meet their confidence and estimates have no bias, over sizes, row counts and seeds.
SET jit = off;
BEGIN;
CREATE TABLE trials (type text, size int, n int, merged bool, truth float8, b summary_bounds);
-- Each trial has its own seed, so that all are independent.
CALL run_for_types($$
  INSERT INTO trials
  SELECT '{T}', size, n, merged, truth, bounds_of(s, 0.9, n)
  FROM (SELECT *, CASE WHEN '{method}' <> 'deterministic' THEN 'seed=' || row_number() OVER () ELSE '' END AS options
        FROM unnest(ARRAY[{small_size}, 4 * {small_size}]) size,
             LATERAL (SELECT DISTINCT unnest(ARRAY[size - 1, size, size + 1, size * 3 / 2, 2 * size + 1,
                                                   5 * size, 17 * size, 1500]) AS n) counts,
             LATERAL (SELECT {truth} AS truth
                      FROM (SELECT key, 1 + key % 5 AS weight, n FROM generate_series(1, n) key) r) t,
             unnest(ARRAY[false, true]) merged, generate_series(1, 100)) cells,
       LATERAL (SELECT summary_union_agg(s) AS s FROM (
                  SELECT {T}_agg(key, 1 + key % 5, size, options) AS s FROM generate_series(1, n) key
                  GROUP BY CASE WHEN merged THEN key % 3 END) parts) a
  $$, 'bounds IS NOT NULL');

CALL verify('the estimate lies within its bounds', $$
  SELECT (b).estimate BETWEEN (b).low AND (b).high AS ok, * FROM trials $$);

CALL verify('the truth lies within them as often as stated', $$
  SELECT count(*) FILTER (WHERE truth NOT BETWEEN (b).low AND (b).high) <= most_misses(count(*), 0.1) AS ok,
         type, size, n, merged
  FROM trials GROUP BY type, ROLLUP (size, n, merged) $$);

CALL verify('they close on the truth while the keys fit', $$
  SELECT b = (truth, truth, truth)::summary_bounds AS ok, t.*
  FROM trials t WHERE n <= size AND type IN (SELECT name FROM summary_types
                                             WHERE exact_while_fits AND weights = 'non-negative') $$);

-- The mean error is within five standard errors of zero. An outcome too rare to have been seen
-- (below 14 in 200 trials, as in most_misses) can move it by its chance times the bounds' width.
CALL verify('there is no bias', $$
  SELECT abs(avg(error)) <= 5 * stddev(error) / sqrt(count(*))
                            + CASE WHEN stddev(error) = 0 THEN 14.0 / count(*) * max(width) ELSE 0 END AS ok,
         type, size, n, avg(error), stddev(error)
  FROM (SELECT type, size, n, (b).estimate / truth - 1 AS error, ((b).high - (b).low) / truth AS width
        FROM trials WHERE type IN (SELECT name FROM summary_types WHERE unbiased)) e
  GROUP BY type, ROLLUP (size, n) $$);
ROLLBACK;
