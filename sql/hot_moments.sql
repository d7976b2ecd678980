\set ECHO none
-- estimate_moment. test/core/moment_test.cpp has the serial tests for bias.
SET jit = off;
BEGIN;
CALL verify_types('an exact sample gives exact moments', $$
  SELECT estimate_moment(s, k) = (SELECT sum(total ^ k) FROM (SELECT sum(weight) AS total FROM few GROUP BY key) t) AS ok, k
  FROM (SELECT {T}_agg(key, weight, 64) AS s FROM few) a, generate_series(1, 8) k
$$, $$ name IN ('concise_sample', 'counting_sample') $$);

CALL verify_types('moment 1 is the total', $$
  SELECT estimate_moment({T}_agg(key, weight, 8), 1) = sum(weight) AS ok FROM many
$$, $$ name IN ('concise_sample', 'counting_sample') $$);

CALL verify('an empty sample has moments of 0', $$
  SELECT estimate_moment(concise_sample_new(), 2) = 0 AND estimate_moment(counting_sample_new(), 2) = 0 AS ok $$);

CALL verify('any power of totals of 1 is their number', $$
  SELECT estimate_moment(concise_sample_agg(i), 2147483647) = 60
         AND estimate_moment(counting_sample_agg(i), 2147483647) = 60 AS ok FROM few $$);

CALL verify('a k below 1 is refused', $$ SELECT * FROM refusals('22023', $q$
  SELECT estimate_moment(concise_sample_agg(1), 0);
  SELECT estimate_moment(counting_sample_agg(1), -1); $q$) $$);

CALL verify('so is a moment that overflows', $$ SELECT * FROM refusals('22003', $q$
  SELECT estimate_moment(concise_sample_agg(1, 2, 8), 1024);
  SELECT estimate_moment(concise_sample_agg(1, 1e15, 8), 2147483647);
  SELECT estimate_moment(counting_sample_agg(1, 2, 8), 2147483647); $q$) $$);

-- Each partition has a third of every key's weight, and the processes start on different ones.
CREATE TABLE thirds (seed int, part int, key int, weight int) PARTITION BY LIST (part);
SELECT format('CREATE TABLE thirds_%1$s PARTITION OF thirds FOR VALUES IN (%1$s) WITH (parallel_workers = 2)', part)
FROM generate_series(0, 2) part \gexec
INSERT INTO thirds SELECT seed, part, key, 1 + 30 / key
FROM generate_series(0, 2) part, generate_series(1, 30) key, generate_series(1, 600) seed;
ANALYZE thirds;
SET LOCAL max_parallel_workers_per_gather = 2;
CALL make_workers_free();
SET LOCAL cpu_operator_cost = 1;
SET LOCAL summaries.scan = off;  -- which would give each group to one process
CREATE VIEW sampled_thirds AS
SELECT concise_sample_agg(key, weight, 40, 'seed=' || seed) AS s FROM thirds GROUP BY seed;

CALL verify('the plan is parallel', $$
  SELECT aggregates_in_parts(query) AND plan_of(query) @? '$.**."Workers Planned"' AS ok
  FROM (VALUES ('TABLE sampled_thirds')) q (query) $$);
CREATE TABLE drawn_thirds AS TABLE sampled_thirds;
CALL verify('and gives moments 2 to 4 without bias', $$
  SELECT abs(avg(estimate) - truth) < 5 * stddev(estimate) / sqrt(count(*)) AS ok, k, truth, avg(estimate)
  FROM drawn_thirds, generate_series(2, 4) k, estimate_moment(s, k) estimate,
       LATERAL (SELECT sum((3 * (1 + 30 / key)) ^ k) AS truth FROM generate_series(1, 30) key) t
  GROUP BY k, truth $$);
ROLLBACK;

-- A merged counting_sample is refused.
SELECT estimate_moment(counting_sample_agg(key, 8) || counting_sample_agg(-key, 8), 2) FROM many;
