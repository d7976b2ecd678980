-- What stored summaries cost: their bytes, a union of 1,000, one more row, and a question.
\ir shared/tables.sql

CREATE TEMP TABLE asked (name text, question text);
INSERT INTO asked VALUES
  ('varopt_sample', 'range_sum(s, int8range(0, k))'), ('range_sample', 'range_sum(s, int8range(0, k))'),
  ('count_min', 'estimate_frequency(s, k)'), ('count_sketch', 'estimate_frequency(s, k)'),
  ('inverse_sample', 'inverse_point(s, k % 3)'), ('distinct_sample', 'inverse_point(s, k % 3)'),
  ('distinct_counter', 'estimate_distinct(s)'), ('frequent_items', 'estimate_frequency(s, k)'),
  ('concise_sample', 'estimate_frequency(s, k)'), ('counting_sample', 'estimate_frequency(s, k)'),
  ('bloom_filter', 'might_contain(s, k)'), ('quantile_sketch', 'estimate_rank(s, k)'),
  ('lp_sample', NULL), ('window_sample', 'summary_since(s, to_timestamp(mod(k, 86400)))'),
  ('hll', 'hll_cardinality(s)'), ('tdigest', NULL);

CREATE TEMP TABLE probes AS SELECT k FROM keys LIMIT 10000;
CREATE FUNCTION pg_temp.microseconds(query text, calls int, rounds int) RETURNS text LANGUAGE sql AS $$
  SELECT figure(1000 * (race(query, 'SELECT 1', rounds)).ms / calls)
$$;

-- Ten different summaries of 100,000 rows, a hundred times each. Half the rows have Zipf keys.
CREATE FUNCTION pg_temp.measure(c contenders, question text, rounds int, OUT "stored bytes" text, OUT "union, µs a part" text,
  OUT "`summary_add`, µs" text, OUT "first question, µs" text, OUT "further ones, µs" text) LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('CREATE UNLOGGED TABLE parts AS
                  SELECT s, k FROM generate_series(1, 100) copy, (
                    SELECT %s AS s, min(k) AS k FROM (SELECT k, n, word FROM wide LIMIT 1000000) w GROUP BY n %% 10) p',
                 format(c.build, 'CASE WHEN n % 20 < 10 THEN k ELSE substr(word, 2)::bigint END'));
  "stored bytes" := figure(avg(pg_column_size(s))) FROM parts;
  "union, µs a part" := pg_temp.microseconds(format('SELECT %s FROM parts', format(c.merge, 's')), 1000, rounds);
  IF c.size IS NOT NULL THEN
    "`summary_add`, µs" := pg_temp.microseconds(format(
      'SELECT count(summary_add(s, k, %s)) FROM (SELECT *, 1 AS w FROM parts LIMIT 200) p', c.weight), 200, rounds);
  END IF;
  IF question IS NOT NULL THEN
    "first question, µs" := pg_temp.microseconds(format('SELECT count(%s) FROM parts', question), 1000, rounds);
    "further ones, µs" := pg_temp.microseconds(format('SELECT count(%s) FROM (SELECT s FROM parts LIMIT 1) p, probes', question), 10000, rounds);
  END IF;
  DROP TABLE parts;
END $$;

CREATE TEMP TABLE costs AS
SELECT name AS type, m.* FROM contenders c JOIN asked USING (name), pg_temp.measure(c, question, least(:rounds, 5)) m ORDER BY place;
SELECT markdown('TABLE costs') \g time_stored.md
