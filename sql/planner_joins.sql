\set ECHO none
-- Estimates for joins, and the plans that follow from them.
LOAD 'summaries';
BEGIN;
-- The large customers are all in region 0, and only they place urgent orders.
CREATE TABLE customers AS
SELECT i AS id, 'c' || i AS code, (i > 10)::int * (1 + i % 9) AS region, i % 3 AS tier FROM generate_series(1, 1000) i;
CREATE TABLE orders AS
SELECT i, customer::int8, ('c' || customer)::varchar AS code, customer % 3 AS tier, customer <= 10 AND i % 3 = 0 AS urgent
FROM generate_series(1, 6000) i, LATERAL (SELECT CASE WHEN i % 2 = 0 THEN 1 + i % 10 ELSE nullif(1 + i % 1100, 500) END AS customer) c;
CREATE TABLE regions AS SELECT i AS id, i % 2 AS coastal FROM generate_series(0, 9) i;
ANALYZE customers, orders, regions;
SELECT summary_track('customers'), summary_track('orders') \gset

CALL verify('joins of tables that fit their samples are exact', $$
  SELECT planned = actual AND native <> actual AS ok, * FROM estimates($q$
    SELECT * FROM orders o JOIN customers c ON c.id = o.customer WHERE c.region = 0;
    SELECT * FROM customers c JOIN orders o ON o.code = c.code WHERE c.region = 3 AND NOT o.urgent;
    SELECT * FROM customers c, orders o WHERE o.customer = c.id AND c.region > 0 AND o.urgent;
    SELECT * FROM customers c JOIN orders o ON o.customer = c.id AND o.tier = c.tier;
    SELECT * FROM orders a JOIN orders b USING (customer) WHERE a.urgent AND b.i % 4 = 0;
    SELECT * FROM orders a JOIN orders b ON a.i = b.customer WHERE a.i < 20 AND b.urgent;
    SELECT * FROM (SELECT * FROM customers WHERE region = 0) c LEFT JOIN orders o ON o.customer = c.id$q$) $$);

CALL verify('a larger join builds on them', $$
  SELECT planned = actual AND native < actual / 10 AS ok, * FROM estimates($q$
    SELECT * FROM orders o JOIN customers c ON c.id = o.customer JOIN regions r ON r.id = c.tier WHERE c.region = 0$q$) $$);
SET LOCAL geqo_threshold = 2;
CALL verify('also in the genetic search', $$
  SELECT planned = actual AS ok, * FROM estimates($q$
    SELECT * FROM orders o JOIN customers c ON c.id = o.customer JOIN regions r ON r.id = c.tier WHERE c.region = 0$q$) $$);
RESET geqo_threshold;

ALTER TABLE customers ADD PRIMARY KEY (id);
ALTER TABLE orders ADD FOREIGN KEY (customer) REFERENCES customers NOT VALID;
CALL verify('a foreign key does not override them', $$
  SELECT planned = actual AS ok, * FROM estimates($q$
    SELECT * FROM orders o JOIN customers c ON c.id = o.customer WHERE c.region = 0$q$) $$);

CALL verify('other joins keep their native selectivity', $$
  SELECT planned = native AS ok, * FROM estimates($q$
    SELECT * FROM orders o JOIN regions r ON r.id = o.customer;
    SELECT * FROM orders o JOIN customers c ON c.id = o.customer + 1;
    SELECT * FROM customers a JOIN customers b ON a.id < b.region$q$) $$);

-- Two samples of 1000 rows drawn apart would share 10 of these keys, and none of those filtered.
CREATE TABLE accounts AS SELECT i AS id, i % 10 AS kind FROM generate_series(1, 100000) i;
CREATE TABLE cards AS SELECT i AS account, i % 10 AS kind FROM generate_series(1, 100000) i;
ANALYZE accounts, cards;
SELECT summary_track('accounts', NULL, 1000), summary_track('cards', NULL, 1000) \gset
CALL verify('large tables keep the same keys', $$
  SELECT only_sample_is_close(planned, native, actual, 100) AS ok, * FROM estimates($q$
    SELECT * FROM accounts a JOIN cards c ON c.account = a.id WHERE a.kind < 2 AND c.kind < 2;
    SELECT * FROM accounts a JOIN cards c ON c.account = a.id WHERE a.kind < 5 AND c.kind >= 5$q$) $$);

CREATE FUNCTION plan_with(setting bool, query text, options text DEFAULT 'COSTS OFF') RETURNS jsonb LANGUAGE sql
SET max_parallel_workers_per_gather = 0 SET summaries.planner = off AS $$
  SELECT set_config('summaries.planner', setting::text, true);
  SELECT plan_of(query, options);
$$;
CREATE FUNCTION pages_read(setting bool, query text) RETURNS numeric LANGUAGE sql AS $$
  SELECT (plan->'Shared Hit Blocks')::numeric + (plan->'Shared Read Blocks')::numeric
  FROM plan_with(setting, query, 'ANALYZE, BUFFERS, TIMING OFF') plan
$$;

-- Natively these three conditions leave 20 rows. They leave 2000.
CREATE TABLE events AS
SELECT i, i * 7919 % 100000 + 1 AS account, i % 10 AS a, i % 10 AS b, i % 10 AS c FROM generate_series(1, 20000) i;
CREATE INDEX ON accounts (id);
ANALYZE events;
SELECT summary_track('events') \gset
CALL verify('a nested loop gives way to a join that reads under a fifth of the pages', $$
  SELECT plan_with(false, query)->>'Node Type' = 'Nested Loop' AS ok_native_plan,
         plan_with(true, query)->>'Node Type' = 'Hash Join' AS ok_our_plan,
         pages_read(true, query) < pages_read(false, query) / 5 AS ok_pages, pages_read(true, query), pages_read(false, query)
  FROM (VALUES ('SELECT * FROM events e JOIN accounts a ON a.id = e.account WHERE e.a = 1 AND e.b = 1 AND e.c = 1'),
               ('SELECT * FROM accounts a JOIN events e ON a.id = e.account WHERE e.a = 1 AND e.b = 1 AND e.c = 1')) v (query) $$);

CREATE INDEX ON events (a, b);
CALL verify('an index is costed with the sample, whichever table comes first', $$
  SELECT bool_and(abs((scan->'Plan Rows')::float8 - 2000) < 20) AS ok, query
  FROM unnest(ARRAY['events', 'events, regions', 'regions, events']) tables,
       unnest(ARRAY['a = 1 AND b = 1', 'a = 1 AND b BETWEEN 1 AND 2', '1 = a AND b IN (1, 2)']) clauses,
       format('SELECT * FROM %s WHERE %s', tables, clauses) query,
       jsonb_path_query(plan_with(true, query, 'COSTS'), 'strict $.** ? (@."Node Type" == "Bitmap Index Scan")') scan
  GROUP BY query $$);
CALL verify('so it is chosen where it finds few rows, against the native estimate', $$
  SELECT plan_with(false, query)->>'Node Type' = 'Seq Scan' AND plan_with(true, query)->>'Node Type' = 'Index Scan' AS ok
  FROM (VALUES ('SELECT * FROM events WHERE a <= 7 AND b >= 8')) v (query),
       set_config('enable_bitmapscan', 'off', true) $$);
RESET enable_bitmapscan;

CREATE INDEX ON orders (customer);
SET LOCAL enable_hashjoin = off;
SET LOCAL enable_mergejoin = off;
SET LOCAL enable_material = off;
SET LOCAL enable_seqscan = off;
CALL verify('the inner scan of a nested loop expects its share of the join', $$
  SELECT (scan->'Plan Rows')::float8 = (scan->'Actual Rows')::float8 AS ok, scan
  FROM jsonb_path_query(plan_with(true, 'SELECT * FROM customers c JOIN orders o ON c.id = o.customer WHERE c.id <= 10', 'ANALYZE'),
                        'strict $.** ? (@."Relation Name" == "orders")') scan $$);
RESET enable_hashjoin;
RESET enable_mergejoin;
RESET enable_material;
RESET enable_seqscan;

CREATE FUNCTION rows_with(setting bool, query text) RETURNS text LANGUAGE sql SET summaries.planner = off AS $$
  SELECT set_config('summaries.planner', setting::text, true);
  SELECT outcome(format('SELECT count(*) || '' '' || coalesce(sum(hashtext(q::text)), 0) FROM (%s) q', query));
$$;
SET LOCAL parallel_setup_cost = 0;
SET LOCAL min_parallel_table_scan_size = '100kB';
CALL verify('results never change', $$
  SELECT rows_with(true, query) = result AND result ~ '^\d' AS ok, query, result
  FROM unnest(ARRAY['a = 1 AND b = 1', 'a <= 7 AND b >= 8', 'a BETWEEN 2 AND 3 AND b IN (3, 4) AND c % 3 = 0',
                    '(a = 1 AND b = 1) OR (a = 2 AND b = 3)', 'e.ctid < ''(3,1)'' AND a = 1 AND b = 1']) clauses,
       unnest(ARRAY['events e', 'events e TABLESAMPLE BERNOULLI (50) REPEATABLE (1)',
                    'events e JOIN accounts x ON x.id = e.account', 'customers x RIGHT JOIN events e ON x.id = e.i AND x.region = 0',
                    'events e FULL JOIN orders o ON o.i = e.account', 'events e JOIN orders o USING (i) JOIN customers x ON x.id = o.customer',
                    'events e, LATERAL (SELECT max(id) FROM customers WHERE region = e.a AND tier = 1 AND e.i < 50) x',
                    'events e LEFT JOIN (SELECT i, 1 AS one FROM orders WHERE urgent) o USING (i)',
                    'events e JOIN regions r ON r.id = e.c AND e.i NOT IN (SELECT i FROM orders WHERE urgent)']) tables,
       format('SELECT * FROM %s WHERE %s', tables, clauses) query, rows_with(false, query) result $$);

SET LOCAL summaries.planner = on;
DECLARE place CURSOR FOR SELECT i FROM events WHERE a = 1 AND b = 1 FOR UPDATE;
MOVE place;
UPDATE events SET c = -1 WHERE CURRENT OF place;
CALL verify('WHERE CURRENT OF keeps its scan', 'SELECT count(*) = 1 AS ok FROM events WHERE c = -1');
ROLLBACK;
