\set ECHO none
SET client_min_messages = error;  -- some sizes here come from columns, which gives a warning
-- Parallel plans give the answers of serial ones.
BEGIN;
CREATE TABLE spread (LIKE few, nothing int) PARTITION BY LIST (part);
CREATE TABLE spread_0 PARTITION OF spread FOR VALUES IN (0, 1) WITH (parallel_workers = 2);
CREATE TABLE spread_1 PARTITION OF spread FOR VALUES IN (2, 3) WITH (parallel_workers = 2);
CREATE TABLE spread_empty PARTITION OF spread FOR VALUES IN (4) WITH (parallel_workers = 2);
INSERT INTO spread SELECT * FROM few;
ANALYZE spread;

-- `few` is one page, so all but one process get no rows.
CREATE TABLE queries (id serial, template text);
INSERT INTO queries (template) VALUES
  ('SELECT contents({T}_agg(key, weight, {default_size})) FROM few'),
  ('SELECT concat(contents({T}_agg(key, weight, {default_size})), {T}_agg(nothing) IS NULL) FROM spread'),
  ('SELECT string_agg(coalesce(contents(s), ''none''), '','' ORDER BY odd) FROM (
      SELECT i % 2 = 1 AS odd, {T}_agg(key) FILTER (WHERE part = 2) AS s FROM spread GROUP BY 1) g'),
  ('SELECT contents(summary_union_agg(s)) FROM parts_{T}'),
  ('SELECT summary_total({T}_agg(key, weight, {small_size})) FROM many');
CALL run_for_types('CREATE TABLE parts_{T} AS SELECT {T}_agg(key) AS s FROM few GROUP BY i % 20');
CALL run_for_types('ANALYZE parts_{T}');

SET LOCAL max_parallel_workers_per_gather = 0;
CREATE TABLE serial_answers AS
SELECT type, query, outcome(query) AS answer FROM queries, for_types(template);

SET LOCAL max_parallel_workers_per_gather = 2;
CALL make_workers_free();
SET LOCAL cpu_operator_cost = 1;
SET LOCAL jit = off;
CREATE VIEW comparison AS
SELECT outcome(query) = answer AND answer !~ '^ERROR' AS ok, query, answer FROM serial_answers;

CALL verify('the plans aggregate in parts', $$
  SELECT aggregates_in_parts(query) AS ok, query FROM serial_answers $$);
CALL verify('the same answers with the leader', 'TABLE comparison');
SET LOCAL summaries.scan = off;
CALL verify('the same answers from Partial Aggregate', $$
  SELECT ok AND plan_of(query) @? '$.** ? (@."Partial Mode" == "Partial")' AS ok, query FROM comparison $$);
SET LOCAL summaries.scan = on;
SET LOCAL parallel_leader_participation = off;
CALL verify('the same answers without the leader', 'TABLE comparison');

-- The bounds are at a confidence that makes a miss a fault.
CALL verify_types('bounds hold after a parallel reduction', $$
  SELECT truth BETWEEN low AND high AS ok, truth, low, high
  FROM (SELECT {T}_agg(i, weight, 4 * {small_size}) AS s FROM many) a, bounds_of(s, 1 - 1e-9, 6000),
       (SELECT {truth} AS truth FROM (SELECT i AS key, weight, 6000 AS n FROM many) r) t
  $$, 'bounds IS NOT NULL');
CALL verify_types('a hashed type has the same bytes, and any other the same total', $$
  SELECT CASE '{method}' WHEN 'hashed' THEN a::bytea = b::bytea
                         ELSE summary_total(a) = summary_total(b) END AS ok
  FROM (SELECT {T}_agg(key, weight, {small_size}) AS a FROM many) parallel,
       (SELECT {T}_agg(key, weight, {small_size} ORDER BY i) AS b FROM many) serial $$);

-- Each process sees far more keys than the streaming mode would hold.
CREATE TABLE hosts AS SELECT inet '10.0.0.0' + i * 7919::bigint % 1000003 AS ip, 1 + i * i % 1009 AS weight
FROM generate_series(1, 20000) i;
ANALYZE hosts;
CREATE TABLE memory_samples AS
SELECT query, outcome(query)::range_sample AS s
FROM generate_series(1, 5) seed, format($$SELECT range_sample_agg(ip, weight, 64, 'mode=memory, seed=%s') FROM hosts$$, seed) query;
CALL verify('mode=memory keeps its strict bound, and its true weights', $$
  SELECT aggregates_in_parts(query) AS ok_in_parts,
         (SELECT max(abs(range_sum(s, net) - total)) < (summary_info(s) ->> 'threshold')::float8
              FROM (SELECT network(set_masklen(ip, bits)) AS net, sum(weight) AS total
                    FROM hosts, generate_series(13, 21, 2) bits GROUP BY 1) n) AS ok_close,
         (SELECT count(*) = 64 FROM summary_items(s, NULL::inet) i JOIN hosts h ON (key, i.weight) = (ip, h.weight)) AS ok_keys, query
  FROM memory_samples $$);

SET LOCAL enable_partitionwise_aggregate = on;
CALL verify('the same answers by partition', 'TABLE comparison');
CALL verify_types('sizes that differ between partitions are refused', $$ SELECT * FROM refusals('22',
  'SELECT {T}_agg(key, {small_size} * (1 + part / 2)) FROM spread') $$);

-- Two partitions with the same rows, each read whole by one process. On one random stream their
-- samples would be equal, and the merge would keep about 50 keys twice. Independent samples of
-- 200 in 20,000 share each key with a chance of 1 in 100.
CREATE TABLE twins (side int, key int) PARTITION BY LIST (side);
CREATE TABLE twins_0 PARTITION OF twins FOR VALUES IN (0) WITH (parallel_workers = 0);
CREATE TABLE twins_1 PARTITION OF twins FOR VALUES IN (1) WITH (parallel_workers = 0);
INSERT INTO twins SELECT side, key FROM generate_series(0, 1) side, generate_series(1, 20000) key;
ANALYZE twins;
CREATE VIEW twin_sample AS SELECT varopt_sample_agg(key, 200, 'seed=1') AS s FROM twins;
CREATE VIEW twin_check AS
SELECT count(*) - count(DISTINCT key) <= most_misses(200, 0.01)
       AND aggregates_in_parts('TABLE twin_sample') AS ok
FROM summary_items(outcome('TABLE twin_sample')::varopt_sample);
CALL verify('workers do not share a random stream', 'TABLE twin_check');
SET LOCAL summaries.scan = off;
CALL verify('nor do they in Partial Aggregate', 'TABLE twin_check');
SET LOCAL max_parallel_workers_per_gather = 0;
CALL verify('nor do partitions', 'TABLE twin_check');
ROLLBACK;
