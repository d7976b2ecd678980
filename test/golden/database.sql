-- What a release's dump.sql is made from: two summary tables and a tracked table.
CREATE EXTENSION summaries;
CREATE TABLE visits AS SELECT i % 3 AS page, i % 3 AS section, i AS client FROM generate_series(1, 30) i;
SELECT summary_table_create('by_page', $$
  SELECT page, count(*), sum(client), count_min_agg(client, 8) AS hits, range_sample_agg(client) AS clients
  FROM visits GROUP BY page $$);
SELECT summary_track('visits');

-- This one has a history, which only the dump can bring back, and parts that are not compacted.
SET summaries.maintenance = off;
CREATE TABLE orders (day int, id int, price int) PARTITION BY LIST (day);
CREATE TABLE orders_1 PARTITION OF orders FOR VALUES IN (1);
CREATE TABLE orders_2 PARTITION OF orders FOR VALUES IN (2);
INSERT INTO orders SELECT 1 + i % 2, i, 10 * i FROM generate_series(1, 20) i;
SELECT summary_table_create('by_day', $$
  SELECT day, count(*), quantile_sketch_agg(price) AS prices, distinct_sample_agg(id) AS ids FROM orders GROUP BY day $$, 'retain=on');
DROP TABLE orders_1;
INSERT INTO orders VALUES (2, 21, 210);
DELETE FROM orders WHERE id = 1;
