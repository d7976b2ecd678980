-- The error of distinct counts against stored bytes.
-- Needs the real tables.
\ir shared/curves.sql
SELECT CASE WHEN :full THEN 150 ELSE 15 END AS seeds \gset

-- Repeats change no estimate, so each key is given once.
CREATE TEMP TABLE keys AS
SELECT DISTINCT 'cities name' AS data, name AS key FROM cities
UNION ALL SELECT DISTINCT 'flights tailnum', tailnum FROM flights WHERE tailnum IS NOT NULL;

-- hll's hash is weak when its seed equals a key's length in bytes, so its seeds start past that.
WITH sets AS MATERIALIZED (SELECT data, array_agg(key) AS keys, count(*) AS truth FROM keys GROUP BY data)
INSERT INTO trials
SELECT data, method, kept, avg(bytes), sqrt(avg((estimate / truth - 1) ^ 2))
FROM sets, generate_series(6, 14, 2) bits, int4shl(1, bits) size,
     generate_series(1, :seeds) seed, concat('seed=', seed) options,
     LATERAL (SELECT distinct_counter_agg(key, 1, size, options) AS counter,
                     distinct_sample_agg(key, 1, size / 4, options) AS sample,
                     hll_add_agg(hll_hash_text(key, 1000 + seed), bits, 5) AS hll
              FROM unnest(keys) key) built,
     LATERAL (VALUES ('distinct_counter', size, length(counter::bytea), estimate_distinct(counter)),
                     ('distinct_sample', size / 4, length(sample::bytea), estimate_distinct(sample)),
                     ('hll', size, length(hll_send(hll)), hll_cardinality(hll))) answers (method, kept, bytes, estimate)
GROUP BY data, method, kept;

\copy (TABLE curves) TO distinct.csv CSV DELIMITER ';'
SELECT markdown($$
  SELECT data AS keys, figure(count(*)) AS distinct,
         pg_temp.at_budget(data, 'distinct_counter', 2000) AS "`distinct_counter`",
         pg_temp.at_budget(data, 'hll', 2000) AS hll,
         pg_temp.at_budget(data, 'distinct_sample', 2000) AS "`distinct_sample`"
  FROM keys GROUP BY data ORDER BY data
$$) \g accuracy_distinct.md
