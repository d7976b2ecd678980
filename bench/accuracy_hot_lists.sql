-- Hot lists of Zipf 1.5 keys at equal footprint: how many of the true top keys each finds, and how
-- well it counts them. A key takes 1 of the footprint, and so does a count. frequent_items is
-- also built in 30 parts, which are then merged.
SET work_mem = '256MB';
SELECT CASE WHEN :full THEN 30 ELSE 2 END AS seeds \gset

-- Where each of 100,000 keys starts in the unit interval.
CREATE TEMP TABLE zipf AS
SELECT array_agg(start ORDER BY start) AS starts
FROM (SELECT (sum(p) OVER (ORDER BY k) - p) / sum(p) OVER () AS start
      FROM generate_series(1, 100000) k, power(k::float8, -1.5) p) keys;

-- Draws 500,000 rows, and gives a row for each type and footprint.
CREATE FUNCTION pg_temp.trial(options text)
RETURNS TABLE (footprint int, top int, method text, bytes int, recall float8, mean_error float8, worst_error float8)
LANGUAGE sql AS $$
  WITH rows AS MATERIALIZED (
    -- The slice fetches the array once, and not for each row.
    SELECT width_bucket(random(), (SELECT starts[:] FROM zipf)) AS k, i % 30 AS part FROM generate_series(1, 500000) i),
  truth AS MATERIALIZED (
    SELECT k, count(*) AS n, rank() OVER (ORDER BY count(*) DESC) AS place FROM rows GROUP BY k)
  SELECT footprint, top, method, bytes, recall, mean_error, worst_error
  FROM (VALUES (100, 20), (1000, 200)) cases (footprint, top),
       LATERAL (SELECT counting_sample_agg(k, 1, footprint, options) AS counting, concise_sample_agg(k, 1, footprint, options) AS concise,
                       varopt_sample_agg(k, 1, footprint, options) AS plain, frequent_items_agg(k, 1, footprint / 2) AS counters
                FROM rows) built,
       LATERAL (SELECT summary_union_agg(s ORDER BY part) AS merged
                FROM (SELECT part, frequent_items_agg(k, 1, footprint / 2) AS s FROM rows GROUP BY part) parts) united,
       LATERAL (SELECT method, bytes, array_agg(key) AS keys, array_agg(estimate) AS estimates
                FROM (SELECT method, bytes, key, sum(adjusted_weight) AS estimate
                      FROM (SELECT '`counting_sample`' AS method, length(counting::bytea) AS bytes, * FROM summary_items(counting, 0)
                            UNION ALL SELECT '`concise_sample`', length(concise::bytea), * FROM summary_items(concise, 0)
                            UNION ALL SELECT '`varopt_sample`', length(plain::bytea), * FROM summary_items(plain, 0)
                            UNION ALL SELECT '`frequent_items`', length(counters::bytea), * FROM summary_items(counters, 0)
                            UNION ALL SELECT '`frequent_items`, union of 30 parts', length(merged::bytea), *
                                      FROM summary_items(merged, 0)) items
                      GROUP BY method, bytes, key) held
                GROUP BY method, bytes) lists,
       -- Ties are broken at random, since the lower key is the heavier one.
       LATERAL (SELECT count(*)::float8 / top AS recall
                FROM (SELECT k FROM unnest(keys, estimates) e (k, estimate) ORDER BY estimate DESC, random() LIMIT top) listed
                JOIN truth USING (k) WHERE place <= top) found,
       LATERAL (SELECT avg(abs(coalesce(estimate, 0) / n - 1)) AS mean_error, max(abs(coalesce(estimate, 0) - n)) AS worst_error
                FROM truth LEFT JOIN unnest(keys, estimates) e (k, estimate) USING (k) WHERE place <= top) counted
$$;

CREATE TEMP TABLE trials AS SELECT t.* FROM generate_series(1, :seeds) seed, pg_temp.trial('seed=' || seed) t;

SELECT markdown($$
  SELECT footprint, top AS "top keys", method AS type, round(100 * avg(recall)) || '%' AS recall,
         figure(100 * avg(mean_error)) || '%' AS "mean error of a count", figure(avg(worst_error)) AS "worst error, in rows",
         figure(avg(bytes)) AS bytes
  FROM trials GROUP BY footprint, top, method ORDER BY footprint, avg(mean_error), method
$$) \g accuracy_hot_lists.md
