-- What a release's dump.sql is made from: a summary table and a tracked table.
CREATE EXTENSION summaries;
CREATE TABLE visits AS SELECT i % 3 AS page, i % 3 AS section, i AS client FROM generate_series(1, 30) i;
SELECT summary_table_create('by_page', $$
  SELECT page, count(*), sum(client), count_min_agg(client, 8) AS hits, range_sample_agg(client) AS clients
  FROM visits GROUP BY page $$);
SELECT summary_track('visits');
