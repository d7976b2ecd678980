-- A summary table follows its source.
CREATE TABLE sales (day int, buyer text, price int);
INSERT INTO sales VALUES (1, 'a', 10), (1, 'b', 20), (2, 'a', 30);
SELECT summary_table_create('daily_sales', $$
  SELECT day, count(*), sum(price), distinct_counter_agg(buyer) AS buyers FROM sales GROUP BY day $$);
CREATE TEMP VIEW shown AS SELECT day, count, sum, estimate_distinct(buyers) AS buyers FROM daily_sales ORDER BY day;
TABLE shown;

INSERT INTO sales VALUES (2, 'c', 5), (3, 'c', 7);
TABLE shown;

-- A distinct_counter cannot subtract, so day 1 is read from the source until the next refresh.
BEGIN;
DELETE FROM sales WHERE buyer = 'b';
TABLE shown;
SELECT stale FROM summary_tables WHERE name = 'daily_sales';
COMMIT;
SELECT FROM summary_table_refresh('daily_sales');
SELECT stale, summary_table_verify(name) AS groups_that_differ FROM summary_tables WHERE name = 'daily_sales';

DROP VIEW shown;
SELECT summary_table_drop('daily_sales');
DROP TABLE sales;
