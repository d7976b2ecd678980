-- Stored bits × relative variance of merged distinct counts at 100,000 keys. The product hardly
-- depends on the size, so it compares the methods: lower is better.
SELECT CASE WHEN :full THEN 2000 ELSE 100 END AS seeds \gset

-- Four parts of 28,000 keys, each of which shares 4,000 with the next. hll's hash is weak when its
-- seed equals a key's length in bytes, so its seeds start past that.
CREATE TEMP TABLE trials AS
SELECT method, size, bytes, (estimate / 100000 - 1) ^ 2 AS squared_error
FROM unnest(ARRAY[8, 12]) bits, int4shl(1, bits) size, generate_series(1, :seeds) seed, concat('seed=', seed) options,
     LATERAL (SELECT summary_union_agg(counter) AS counter, hll_union_agg(hll) AS hll
              FROM generate_series(0, 3) part,
                   LATERAL (SELECT distinct_counter_agg(k, 1, size, options) AS counter,
                                   hll_add_agg(hll_hash_integer(k, 1000 + seed), bits, 5) AS hll
                            FROM (SELECT generate_series(24000 * part + 1, 24000 * part + 28000) AS k) keys) parts) merged,
     LATERAL (VALUES ('`distinct_counter`', length(counter::bytea), estimate_distinct(counter)),
                     ('hll', length(hll_send(hll)), hll_cardinality(hll))) answers (method, bytes, estimate);

SELECT markdown($$
  SELECT method AS type, size AS "bitmaps or registers", figure(avg(bytes)) AS bytes,
         figure(100 * sqrt(avg(squared_error))) || '%' AS "RMS error",
         round((8 * avg(bytes) * avg(squared_error))::numeric, 2) || ' ± '
           || round((8 * avg(bytes) * stddev(squared_error) / sqrt(count(*)))::numeric, 2) AS "bits × variance"
  FROM trials GROUP BY method, size ORDER BY size, method
$$) \g accuracy_merged_counters.md
