\set ECHO none
-- Summaries compare by their stored bytes, and summary_union is a merge that repeats.
BEGIN;
-- Each value is there twice: once as the server likes to store it, and once uncompressed.
CALL run_for_types($$
  CREATE TABLE stored_{T} AS SELECT part, {T}_agg(key, weight, {default_size}) AS s FROM many GROUP BY part;
  ALTER TABLE stored_{T} ALTER s SET STORAGE external;
  INSERT INTO stored_{T} SELECT part, s::text::{T} FROM stored_{T} $$);

CALL verify_types('= and <> agree with the bytes', $$
  SELECT (a.s = b.s) = (a.part = b.part) AS ok_equal,
         (a.s <> b.s) = (a.part <> b.part) AS ok_unequal,
         (a.s = NULL) IS NULL AS ok_null
  FROM stored_{T} a, stored_{T} b $$);
CALL verify_types('DISTINCT, UNION, GROUP BY and joins', $$
  SELECT count(*) = 4 AS ok FROM (SELECT DISTINCT s FROM stored_{T}) d
  UNION ALL SELECT count(*) = 4 FROM (SELECT s FROM stored_{T} UNION SELECT s FROM stored_{T}) u
  UNION ALL SELECT count(*) = 2 FROM stored_{T} GROUP BY s
  UNION ALL SELECT count(*) = 16 FROM stored_{T} a JOIN stored_{T} b USING (s) $$);

CALL run_for_types($$
  CREATE TABLE pair_{T} AS
  SELECT {T}_agg(key, weight, {small_size}, options) FILTER (WHERE part < 2) AS a,
         {T}_agg(key, weight, {small_size}, options) FILTER (WHERE part >= 2) AS b
  FROM many, unnest(ARRAY['', 'seed=3']) options GROUP BY options;
  CREATE INDEX ON pair_{T} (summary_total(summary_union(a, b, 1))) $$);
CALL verify_types('summary_union repeats, and has all the rows', $$
  SELECT summary_union(a, b, 1) = summary_union(a, b, 1) AND summary_total(summary_union(a, b, 1)) = {weight 18000 else 6000} AS ok
  FROM pair_{T} $$);
CALL verify_types('it is || for a type that draws nothing', $$
  SELECT summary_union(a, b, 1) = a || b AS ok FROM pair_{T} $$, $$method <> 'random'$$);
CALL verify_types('and for the others, the seed chooses the sample', $$
  SELECT (SELECT count(DISTINCT contents(summary_union(a, b, seed))) > 1 FROM generate_series(1, 50) seed) AS ok
  FROM pair_{T} $$, $$method = 'random'$$);
CALL verify_types('it skips a NULL summary', $$
  SELECT summary_union(a, NULL, 1) = a AS ok_right_null,
         summary_union(NULL, b, 1) = b AS ok_left_null,
         summary_union(NULL::{T}, NULL, 1) IS NULL AS ok_both_null
  FROM pair_{T} $$);
CALL verify_types('and refuses a NULL seed', $$
  SELECT * FROM refusals('22004', 'SELECT summary_union(a, b, NULL) FROM pair_{T}') $$);

-- Two exact samples of 8 rows become one of 8, so each row stays with chance 1/2. Hoeffding's
-- inequality puts its count in 2000 trials within 130 of 1000, but for a chance of 1 in 10^7.
CALL verify('its choices are fair', $$
  SELECT abs(count(*) - 1000) < 130 AS ok, key, count(*)
  FROM (SELECT varopt_sample_agg(i, 8) AS a, varopt_sample_agg(i + 8, 8) AS b FROM generate_series(1, 8) i) p,
       generate_series(1, 2000) seed, summary_items(summary_union(a, b, seed))
  GROUP BY key $$);
ROLLBACK;
