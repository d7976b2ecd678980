-- The life of a summary table over a table with a partition for each day. The rows are kept for three
-- days, and their summaries for as long as you like. Run it with `make psql`, and `\i examples/rollup.sql`.
\set ON_ERROR_STOP on

CREATE TABLE clicks (ts timestamp NOT NULL, visitor int, bytes int) PARTITION BY RANGE (ts);

SELECT summary_table_create('clicks_by_hour', $$
  SELECT date_trunc('hour', ts) AS hour, count(*) AS clicks, avg(bytes) AS mean_bytes, max(bytes) AS most_bytes,
         distinct_counter_agg(visitor) AS visitors
  FROM clicks GROUP BY 1 $$, 'retain=on');

-- A coarser rollup is a view.
CREATE VIEW clicks_by_day AS
SELECT hour::date AS day, sum(clicks) AS clicks, round(estimate_distinct(summary_union_agg(visitors))) AS visitors
FROM clicks_by_hour GROUP BY 1;

-- What pg_partman or a nightly job does, and a day's traffic. None of it mentions the summary table.
CREATE PROCEDURE live_through(day date) LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('CREATE TABLE %I PARTITION OF clicks FOR VALUES FROM (%L) TO (%L)', to_char(day, '"clicks_"MMDD'), day, day + 1);
  INSERT INTO clicks SELECT day + i * interval '4.32 seconds', (50000 * random() ^ 2)::int, 200 + i % 900 FROM generate_series(0, 19999) i;
  EXECUTE format('DROP TABLE IF EXISTS %I', to_char(day - 3, '"clicks_"MMDD'));
END $$;

SET client_min_messages = warning;
SELECT format('CALL live_through(%L)', date '2026-03-01' + days) FROM generate_series(0, 6) days \gexec

\echo After a week, the table has three days and the summaries have seven.
SELECT count(DISTINCT ts::date) AS days_of_rows FROM clicks;
SELECT * FROM clicks_by_day ORDER BY day;

\echo A correction shows at once. Its hour is read from the rows until it has been compacted.
BEGIN;
DELETE FROM clicks WHERE ts >= '2026-03-07 23:30';
SELECT hour, clicks, round(mean_bytes) AS mean_bytes, most_bytes FROM clicks_by_hour ORDER BY hour DESC LIMIT 2;
SELECT name, stale FROM summary_tables;
COMMIT;

\echo A partition that is detached and comes back counts once.
ALTER TABLE clicks DETACH PARTITION clicks_0305;
SELECT sum(clicks) AS while_detached FROM clicks_by_hour;
ALTER TABLE clicks ATTACH PARTITION clicks_0305 FOR VALUES FROM ('2026-03-05') TO ('2026-03-06');
SELECT sum(clicks) AS attached_again FROM clicks_by_hour;

\echo A worker compacts by itself. A refresh does it now, and a check finds no group that differs from the rows.
SELECT summary_table_refresh('clicks_by_hour');
SELECT name, pending, stale, summary_table_verify(name) AS differing FROM summary_tables;

\echo Old summaries go with plain SQL.
DELETE FROM clicks_by_hour_history WHERE hour < '2026-03-03';
SELECT min(day) AS first_day, sum(clicks) AS clicks FROM clicks_by_day;

DROP VIEW clicks_by_day;
SELECT summary_table_drop('clicks_by_hour');
DROP TABLE clicks;
DROP PROCEDURE live_through;
