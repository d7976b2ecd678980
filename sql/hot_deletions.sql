\set ECHO none
-- Deleting from a counting_sample, before and after merges.
SET jit = off;
BEGIN;
CALL verify('an exact sample forgets what is deleted', $$
  SELECT contents(summary_add(s, d.key, -d.weight))
       = (SELECT contents(counting_sample_agg(key, weight, 64)) FROM few WHERE i <> d.i) AS ok, d.i
  FROM (SELECT counting_sample_agg(key, weight, 64) AS s FROM few) a, few d $$);

CALL verify('a key that is deleted whole frees its footprint', $$
  SELECT summary_info(summary_add(summary_add(s, 1, -5), 2, 7))
         @> '{"exact": true, "items": 1, "footprint": 2, "total": 7}'
         AND NOT EXISTS (SELECT FROM top_items(summary_add(s, 1, -5), 9)) AS ok
  FROM (SELECT counting_sample_agg(1, 5, 2) AS s) a $$);

CALL verify('deletions that cannot be right are refused', $$ SELECT * FROM refusals('22023', $q$
  SELECT summary_add(counting_sample_agg(1, 5, 8), 1, -6);
  SELECT summary_add(counting_sample_agg(1, 5, 8), 2, -1);
  SELECT summary_add(counting_sample_agg(1, 5, 8), 1, -1.5);
  SELECT summary_add(counting_sample_agg(key, 8), 1, -6001) FROM many;
  SELECT summary_add(counting_sample_agg(key, 8), 1, -1e300) FROM many;
  SELECT summary_add(NULL::counting_sample, 1, -1); $q$) $$);

CALL verify('the aggregate does not delete, and nor do the other hot lists', $$
  SELECT ok AND result ~ 'must not be negative' AS ok, result FROM refusals('22023', $q$
    SELECT counting_sample_agg(1, w, 8 ORDER BY w DESC) FROM (VALUES (5), (-2)) v(w);
    SELECT summary_add(concise_sample_agg(1, 5, 8), 1, -1);
    SELECT summary_add(frequent_items_agg(1, 5, 8), 1, -1); $q$) $$);

CALL verify('only a merge of two inexact samples marks the result as merged', $$
  SELECT (summary_info(s)->'merged')::bool = merged AS ok, how
  FROM (SELECT counting_sample_agg(key, 8, 'seed=1') AS a, counting_sample_agg(-key, 8, 'seed=2') AS b,
               counting_sample_agg(part, 8) AS exact FROM many) p,
       LATERAL (VALUES ('fresh', a, false), ('resized', summary_resize(a, 4), false),
                       ('exact last', a || exact, false), ('exact first', exact || a, false),
                       ('both exact', exact || exact, false), ('neither', a || b, true),
                       ('later', exact || (a || b), true)) v(how, s, merged) $$);

-- Each half has 1 + 300 / k of key k. Then some of it goes, or all of it, and key 2 comes back.
CREATE TABLE halves AS
SELECT half, key, 1 + 300 / key AS weight FROM generate_series(0, 1) half, generate_series(1, 100) key;
CREATE TABLE changes (step serial, key int, weight int);
INSERT INTO changes (key, weight) VALUES
  (1, -200), (2, -302), (3, -100), (5, -122), (10, -30), (3, -1), (2, 90), (20, -16);
CREATE TABLE truths AS
SELECT key, sum(weight) AS truth
FROM (SELECT key, weight FROM halves UNION ALL SELECT key, weight FROM changes) r GROUP BY key;

CREATE TABLE finished AS
WITH RECURSIVE steps(seed, merged, step, s) AS (
  SELECT seed, merged, 0, summary_union_agg(s)
  FROM (SELECT seed, merged, counting_sample_agg(key, weight, 24, 'seed=' || seed) AS s
        FROM generate_series(1, 1000) seed, unnest('{f,t}'::bool[]) merged, halves
        GROUP BY seed, merged, merged AND half = 1) parts
  GROUP BY seed, merged
  UNION ALL
  SELECT seed, merged, c.step, summary_add(s, key, weight) FROM steps JOIN changes c ON c.step = steps.step + 1)
SELECT seed, merged, s FROM steps WHERE step = 8;

CALL verify('the total follows, the footprint fits, and the result can be stored', $$
  SELECT summary_total(s) = (SELECT sum(truth) FROM truths) AS ok_total,
         (summary_info(s)->'footprint')::int <= 24 AS ok_footprint,
         summary_info(s) @> jsonb_build_object('merged', merged, 'exact', false) AS ok_info,
         s::bytea::counting_sample::bytea = s::bytea AS ok_stored, seed, merged
  FROM finished $$);

CREATE TABLE answers AS
SELECT merged, resized, key, truth, b.*
FROM finished, unnest('{f,t}'::bool[]) resized, truths,
     estimate_frequency_bounds(CASE WHEN resized THEN summary_resize(s, 12) ELSE s END, 0.9, key) b
WHERE key IN (1, 2, 3, 4, 5, 10, 20);

CALL verify('estimates have no bias after deletions, and a later resize', $$
  SELECT abs(avg(estimate) - truth) <= 5 * stddev(estimate) / sqrt(count(*)) AS ok,
         merged, resized, key, truth, avg(estimate)
  FROM answers GROUP BY merged, resized, key, truth $$);

CALL verify('bounds meet their confidence', $$
  SELECT count(*) FILTER (WHERE truth NOT BETWEEN low AND high) <= most_misses(count(*), 0.1)
         AND bool_and(estimate BETWEEN low AND high) AS ok, merged, resized, key
  FROM answers GROUP BY merged, resized, key $$);

CALL verify('a key that is deleted whole leaves a fresh sample, and may go below 0 in a merged one', $$
  SELECT CASE WHEN merged THEN min(estimate) < 0 ELSE bool_and(estimate = 0) END AS ok, merged
  FROM answers WHERE truth = 0 GROUP BY merged $$);

CALL verify('the lists leave out such estimates', $$
  SELECT estimate > 0 AS ok, seed
  FROM finished, LATERAL (SELECT * FROM top_items(s, 99) UNION ALL SELECT * FROM heavy_hitters(s, 0)) l
  WHERE merged AND seed <= 100 $$);
ROLLBACK;
