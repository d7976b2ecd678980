\set ECHO none
-- Partitions and inheritance. The tables fit their samples, unless a size is given.
LOAD 'summaries';
BEGIN;
CREATE TABLE sales (day int, a int, b int) PARTITION BY RANGE (day);
CREATE TABLE sales_0 PARTITION OF sales FOR VALUES FROM (0) TO (10);
-- Its columns are in another order.
CREATE TABLE sales_1 (gone int, b int, a int, day int);
ALTER TABLE sales_1 DROP gone;
ALTER TABLE sales ATTACH PARTITION sales_1 FOR VALUES FROM (10) TO (20);
CREATE TABLE sales_2 PARTITION OF sales FOR VALUES FROM (20) TO (30) PARTITION BY LIST (a);
CREATE TABLE sales_2_low PARTITION OF sales_2 FOR VALUES IN (0, 1, 2);
CREATE TABLE sales_2_high PARTITION OF sales_2 DEFAULT;
INSERT INTO sales SELECT i / 200, i % 10, (i + i / 4000) % 10 FROM generate_series(0, 5999) i;
CREATE TABLE days AS SELECT i AS day, i % 5 AS a FROM generate_series(0, 29) i;
CREATE INDEX ON sales (a, b);
ANALYZE sales, days;
SELECT summary_track('sales'), summary_track('days') \gset

-- Each partition that is scanned adds at least one row.
CALL verify('a partitioned table, whole, pruned and joined', $$
  SELECT abs(planned - actual) <= 2 AND abs(native - actual) > 20 AS ok, * FROM estimates($q$
    SELECT * FROM sales WHERE a = 1 AND b = 1; SELECT * FROM sales WHERE a = 1 AND b = 2;
    SELECT * FROM sales WHERE day >= 15 AND a < 5 AND b > 3; SELECT * FROM sales WHERE day >= 25 AND a < 5 AND b < 5;
    SELECT * FROM sales WHERE (day < 10 AND a = 1 AND b = 1) OR (day >= 20 AND a + 1 = b);
    SELECT * FROM sales JOIN days d USING (day) WHERE sales.a = sales.b AND d.day < 20$q$) $$);

CALL verify('each partition has its own rows', $$
  SELECT (scan->'Plan Rows')::float8 = greatest((scan->'Actual Rows')::float8, 1) AS ok, scan
  FROM set_config('summaries.planner', 'on', true),
       jsonb_path_query(plan_of('SELECT * FROM sales WHERE a < 5 AND b = 0', 'ANALYZE'),
                        'strict $.** ? (@."Relation Name" starts with "sales" || @."Index Name" starts with "sales")') scan $$);

CREATE TABLE sales_3 PARTITION OF sales FOR VALUES FROM (30) TO (40);
INSERT INTO sales SELECT 30 + i / 200, i % 10, i % 10 FROM generate_series(0, 1999) i;
ANALYZE sales_3;
DROP TABLE sales_0;
CALL verify('a dropped partition no longer counts, and a new one is estimated natively', $$
  SELECT abs(planned_rows('SELECT * FROM sales WHERE a = 1 AND b = 1')
             - 200 - native_rows('SELECT * FROM sales_3 WHERE a = 1 AND b = 1')) <= 1 AS ok
  UNION ALL SELECT planned = native FROM estimates('SELECT * FROM sales WHERE day > 32 AND a = 1 AND b = 1') $$);
ANALYZE sales;
CALL verify('until ANALYZE', $$
  SELECT planned = actual AS ok, * FROM estimates('SELECT * FROM sales WHERE day > 32 AND a = 1 AND b = 1') $$);

SELECT summary_untrack('sales'), summary_track('sales_1') \gset
CALL verify('a tracked partition of a table that is not', $$
  SELECT planned = actual AS ok, * FROM estimates($q$
    SELECT * FROM sales_1 WHERE a = 1 AND b = 1; SELECT * FROM sales WHERE day = 12 AND a = 1 AND b = 1$q$) $$);
UPDATE sales SET b = 9 - a WHERE day < 20;
ANALYZE sales;
CALL verify('is rebuilt with its table', $$
  SELECT planned = actual AS ok, * FROM estimates('SELECT * FROM sales_1 WHERE a = 1 AND b = 8') $$);

INSERT INTO sales SELECT sales.* FROM sales, generate_series(1, 9);
ANALYZE sales;
SELECT summary_track('sales', NULL, 3000) \gset
CALL verify('a partitioned table that is larger than its sample', $$
  SELECT only_sample_is_close(planned, native, actual, 20) AS ok, * FROM estimates($q$
    SELECT * FROM sales WHERE a = 1 AND b = 8; SELECT * FROM sales WHERE day >= 25 AND a < 5 AND b < 5$q$) $$);

CREATE TABLE keyed (id int PRIMARY KEY) PARTITION BY HASH (id);
CREATE TABLE keyed_0 PARTITION OF keyed FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE keyed_1 PARTITION OF keyed FOR VALUES WITH (MODULUS 2, REMAINDER 1);
INSERT INTO keyed SELECT generate_series(1, 20000);
ANALYZE keyed;
SELECT summary_track('keyed', NULL, 400) \gset
CALL verify('a unique key is one row', $$
  SELECT planned_rows('SELECT * FROM keyed WHERE id = ' || n) = 1 AS ok FROM generate_series(1, 500) n $$);

CREATE TABLE parent AS SELECT i % 10 AS a, i % 10 AS b FROM generate_series(1, 1000) i;
CREATE TABLE child (extra int) INHERITS (parent);
INSERT INTO child SELECT i % 5, i % 5, i FROM generate_series(1, 2000) i;
CREATE MATERIALIZED VIEW kept AS TABLE parent;
ANALYZE parent, child, kept;
SELECT summary_track('parent'), summary_track('kept') \gset
CALL verify('inheritance, ONLY and materialized views', $$
  SELECT planned = actual AS ok, * FROM estimates($q$
    SELECT * FROM parent WHERE a = 1 AND b = 1; SELECT * FROM ONLY parent WHERE a = 1 AND b = 1;
    SELECT * FROM kept WHERE a = 1 AND b = 1$q$) $$);
ROLLBACK;
