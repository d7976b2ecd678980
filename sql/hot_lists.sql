\set ECHO none
SET client_min_messages = error;  -- some sizes here come from columns, which gives a warning
-- What frequent_items, concise_sample and counting_sample list and estimate.
\set hot 'name IN (''frequent_items'', ''concise_sample'', ''counting_sample'')'
\set samples 'name IN (''concise_sample'', ''counting_sample'')'
SET jit = off;
BEGIN;
-- Key k has 600 / k rows, in a scrambled order.
CREATE TABLE skewed AS
SELECT row_number() OVER (ORDER BY md5(key || ' ' || copy))::int AS i, key
FROM generate_series(1, 300) key, generate_series(1, 600 / key) copy ORDER BY 1;
CREATE TABLE counts AS SELECT key, count(*)::float8 AS truth FROM skewed GROUP BY key;
CREATE TABLE weights AS SELECT key, sum(weight) AS truth FROM few GROUP BY key;
ANALYZE skewed, counts;

CALL verify_types('while exact, top_items is ORDER BY and LIMIT, with ties in key order', $$
  SELECT ARRAY(SELECT t::text FROM top_items(s, n, 0) t)
       = ARRAY(SELECT (key, truth, truth, truth)::text FROM weights ORDER BY truth DESC, key LIMIT n) AS ok, n
  FROM (SELECT {T}_agg(key, weight, 64) AS s FROM few) a, unnest('{0,1,5,23,24,2147483647}'::int[]) n $$, :'hot');

CALL verify_types('and heavy_hitters is HAVING, strictly above the fraction', $$
  SELECT ARRAY(SELECT h::text FROM heavy_hitters(s, cut / 180::float8, 0) h)
       = ARRAY(SELECT (key, truth, truth, truth)::text FROM weights WHERE truth > cut
               ORDER BY truth DESC, key) AS ok, cut
  FROM (SELECT {T}_agg(key, weight, 64) AS s FROM few) a,
       (SELECT generate_series(0, 13) UNION SELECT 180) v(cut) $$, :'hot');

CALL verify_types('and summary_items is GROUP BY', $$
  SELECT weight = truth AND adjusted_weight = truth AS ok, key
  FROM summary_items((SELECT {T}_agg(key, weight, 64) FROM few), 0) FULL JOIN weights USING (key) $$, :'hot');

CALL verify_types('past the size, true weights are unknown and the lists agree with the estimators', $$
  SELECT weight IS NULL AS ok_no_weight,
         adjusted_weight = estimate AS ok_estimate,
         (estimate, low, high)::summary_bounds = estimate_frequency_bounds(s, 0.95, key) AS ok_bounds, key
  FROM (SELECT {T}_agg(key, 32, {seed}) AS s FROM skewed) a,
       LATERAL (SELECT * FROM summary_items(s, 0) FULL JOIN (SELECT * FROM top_items(s, 99, 0) OFFSET 0) t
                  USING (key)) l $$, :'hot');

CALL verify_types('keys come back as text, or as the witness''s type', $$
  SELECT (SELECT key FROM top_items(s, 1)) = '(7,"é b")' AS ok_top_text,
         (SELECT key FROM top_items(s, 1, NULL::pair)) = (7, 'é b')::pair AS ok_top_row,
         (SELECT key FROM heavy_hitters(s, 0.5)) = '(7,"é b")' AS ok_heavy_text,
         (SELECT key FROM heavy_hitters(s, 0.5, NULL::pair)) = (7, 'é b')::pair AS ok_heavy_row,
         (SELECT key FROM top_items(m, 1, NULL::mood)) = 'calm' AS ok_enum
  FROM (SELECT {T}_agg((7, 'é b'::text)) AS s, {T}_agg('calm'::mood) AS m) a $$, :'hot');

CALL verify_types('long keys that differ only at the end stay whole and apart', $$
  SELECT ARRAY(SELECT (key, estimate)::text FROM top_items(s::bytea::{T}, 9))
       = ARRAY(SELECT (repeat('é', 100000) || n, n)::text FROM generate_series(3, 1, -1) n) AS ok
  FROM (SELECT {T}_agg(repeat('é', 100000) || n, n, 8) AS s FROM generate_series(1, 3) n) a $$, :'hot');

CALL verify_types('a key that is absent weighs 0, and no summary or an empty one lists nothing', $$
  SELECT estimate_frequency_bounds(s, 0.9, 2) = (0, 0, 0)::summary_bounds AS ok
  FROM (VALUES ({T}_new()), (summary_add({T}_new(), 2, 0)), (summary_add({T}_new(), 1))) v(s)
  UNION ALL
  SELECT NOT EXISTS (SELECT FROM top_items(s, 5)) AND NOT EXISTS (SELECT FROM heavy_hitters(s, 0, 0))
  FROM (VALUES ({T}_new()), (summary_add({T}_new(), 2, 0)), (NULL)) v(s) $$, :'hot');

CALL verify_types('bad arguments', $$ SELECT * FROM refusals('22', $q$
  SELECT top_items({T}_agg(1), -1);
  SELECT top_items({T}_agg(1), 1, NULL::date);
  SELECT top_items({T}_agg(100000), 1, NULL::int2);
  SELECT heavy_hitters({T}_agg(1), -0.1);
  SELECT heavy_hitters({T}_agg(1), 1.1);
  SELECT heavy_hitters({T}_new(), 'NaN'); $q$) $$, :'hot');

-- Built whole, from parts at once, along a chain, by resizing, by adding, and in parallel.
CREATE TABLE counters AS
WITH parts AS (SELECT size, frequent_items_agg(key, size) AS s
               FROM skewed, unnest('{1,7,32,100}'::int[]) size GROUP BY size, i % 4),
     a AS (SELECT size, summary_union_agg(s) AS u, array_agg(s) AS s FROM parts GROUP BY size)
SELECT size, v.* FROM a, LATERAL (VALUES
  ('whole', (SELECT frequent_items_agg(key, size + 0 * i) FROM skewed)),
  ('union', u), ('chain', s[1] || s[2] || s[3] || s[4]),
  ('resized', (SELECT summary_resize(frequent_items_agg(key, 2 * size + 0 * i), size) FROM skewed)),
  ('added', (SELECT summary_add(frequent_items_agg(key, size + 0 * i), 2, 300) FROM skewed WHERE key <> 2))) v(how, s);

SAVEPOINT serial;
CALL make_workers_free();
SET LOCAL parallel_leader_participation = off;
SET LOCAL cpu_operator_cost = 1;
-- The confidence makes a miss a fault.
CALL verify_types('a parallel plan bounds every key', $$
  SELECT truth BETWEEN low AND high AND aggregates_in_parts(query) AS ok, key
  FROM CAST('SELECT {T}_agg(key, 32) FROM skewed' AS text) query, outcome(query) s,
       counts, estimate_frequency_bounds(s::{T}, 1 - 1e-9, key)
  WHERE key <= 40 $$, :'hot');
SELECT outcome('SELECT frequent_items_agg(key, 32) FROM skewed') AS in_parallel \gset
ROLLBACK TO serial;
INSERT INTO counters VALUES (32, 'parallel', :'in_parallel');

CREATE VIEW bounded AS
SELECT size, how, key, truth, b.*, (summary_info(s)->'max_error')::float8 AS max_error
FROM counters, (TABLE counts UNION ALL VALUES (-1, 0)) c, estimate_frequency_bounds(s, 0.01, key) b;

CALL verify('frequent_items: the estimate is low', $$ SELECT estimate = low AS ok, * FROM bounded $$);
CALL verify('every truth is between low and high', $$ SELECT truth BETWEEN low AND high AS ok, * FROM bounded $$);
CALL verify('which are at most max_error apart', $$ SELECT high <= low + max_error AS ok, * FROM bounded $$);
CALL verify('a key that never left the list is counted exactly', $$
  SELECT low = high AND max_error > 0 AS ok, * FROM bounded WHERE key = 1 AND size >= 32 $$);

CALL verify('max_error is at most (N - M) / (size + 1)', $$
  SELECT max_error * (size + 1) <= (SELECT count(*) FROM skewed) - sum(high - max_error) AS ok, size, how
  FROM bounded GROUP BY size, how, max_error $$);

CALL verify('it holds as many keys as its size', $$
  SELECT (SELECT count(*) FROM summary_items(s)) = size AS ok, size, how FROM counters $$);

CALL verify('top_items gives n rows of flat data, whenever the last trim was', $$
  SELECT (SELECT count(*) FROM top_items(s, 4)) = 4 AS ok, keys, weight
  FROM (SELECT keys, weight, frequent_items_agg(key, weight, 4) AS s
        FROM generate_series(4, 40) keys, generate_series(1, keys) key, unnest('{1,0.1}'::float8[]) weight
        GROUP BY keys, weight) a $$);

-- Format version 1 at size 8: of a total of 1800, word0 has a counter of 880, and max_error is 41.
\set old '''U1UBCAgBBgAAAAAAIJxAAAAAAACAREADBHdvcmQAAjAAAzIzAAMyNQAAAAAAAAAQQAIA8AYAAlmZx6BQB7w+''::frequent_items'
CREATE TABLE mixed AS SELECT :old || frequent_items_agg('word0'::text, 20, 8) AS s;
CALL verify('a version 1 value brings its bounds into a merge', $$
  SELECT estimate_frequency_bounds(s, 0.9, 'word0') = (900, 900, 941)::summary_bounds AS ok FROM mixed $$);

CALL verify('heavy_hitters misses no key above a fraction of 1 / size or more', $$
  SELECT key IN (SELECT key FROM heavy_hitters(s, fraction, 0)) AS ok, size, how, fraction, key
  FROM counters, LATERAL (SELECT least(times / size::float8, 1) FROM generate_series(1, 4) times) f(fraction), counts
  WHERE truth > fraction * (SELECT count(*) FROM skewed) $$);

CALL verify('it lists just the keys whose high is above the fraction', $$
  SELECT ARRAY(SELECT key FROM heavy_hitters(s, f / 100.0))
       = ARRAY(SELECT key FROM top_items(s, size) WHERE high > f / 100.0 * summary_total(s)) AS ok, size, how, f
  FROM counters, generate_series(0, 20) f $$);

CALL verify('frequent_items takes fractions, and ignores a seed', $$
  SELECT estimate_frequency(frequent_items_agg(i % 2, 0.25, 2), 1) = 750
         AND frequent_items_agg(key, 8, 'seed=1')::bytea = frequent_items_agg(key, 8, 'seed=2')::bytea AS ok
  FROM many $$);

CREATE TABLE trials (type text, merged bool, key int, truth float8, b summary_bounds);
CALL run_for_types($$
  INSERT INTO trials
  SELECT '{T}', merged, key, truth, estimate_frequency_bounds(s, 0.9, key)
  FROM (SELECT seed, merged, summary_union_agg(s) AS s
        FROM (SELECT seed, merged, {T}_agg(key, 64, 'seed=' || seed) AS s
              FROM generate_series(1, 150) seed, unnest('{f,t}'::bool[]) merged, skewed
              GROUP BY seed, merged, CASE WHEN merged THEN i % 3 END) parts
        GROUP BY seed, merged) a, counts
  WHERE key IN (1, 3, 10, 30) $$, :'samples');

CALL verify('the samples estimate heavy and light keys without bias, within their bounds', $$
  SELECT abs(avg((b).estimate) - truth) <= 5 * stddev((b).estimate) / sqrt(count(*))
         AND count(*) FILTER (WHERE truth NOT BETWEEN (b).low AND (b).high) <= most_misses(count(*), 0.1) AS ok,
         type, merged, key
  FROM trials GROUP BY type, merged, key, truth $$);

-- For a key of weight f, well above τ, the variances are about τ² and fτ.
CALL verify('a counting sample is the more accurate on a heavy key', $$
  SELECT stddev((b).estimate) FILTER (WHERE type = 'counting_sample')
       < stddev((b).estimate) FILTER (WHERE type = 'concise_sample') AS ok
  FROM trials WHERE key = 1 AND NOT merged $$);

CALL verify_types('their heavy_hitters go by the estimate', $$
  SELECT ARRAY(SELECT key FROM heavy_hitters(s, f / 100.0))
       = ARRAY(SELECT key FROM top_items(s, 64) WHERE estimate > f / 100.0 * summary_total(s)) AS ok, f
  FROM (SELECT {T}_agg(key, 64, {seed}) AS s FROM skewed) a, generate_series(0, 20) f $$, :'samples');

CALL verify_types('a key takes 1 of the footprint, and a count above 1 another', $$
  SELECT (summary_info(s)->'exact')::bool = (keys * least(weight, 2) <= 8)
         AND (summary_info(s)->'footprint')::int <= 8 AS ok, keys, weight
  FROM (SELECT keys, weight, {T}_agg(key, weight, 8, {seed}) AS s
        FROM generate_series(1, 10) keys, generate_series(1, keys) key, unnest('{1,2,1000}'::int[]) weight
        GROUP BY keys, weight) a $$, :'samples');

CALL verify_types('their total stays below 2^53', $$
  SELECT estimate_frequency({T}_agg(1, 2 ^ 53 - 1, 2), 1) = 2 ^ 53 - 1 AS ok
  UNION ALL SELECT ok FROM refusals('22003', $q$
    SELECT summary_add({T}_agg(1, 2 ^ 53 - 1, 2), 2);
    SELECT {T}_agg(1, 2 ^ 52, 2) || {T}_agg(2, 2 ^ 52, 2); $q$) $$, :'samples');
ROLLBACK;
