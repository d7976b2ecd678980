-- distinct_sample, inverse_sample, window_sample and lp_sample, each answer beside the exact one.
CREATE TEMP TABLE visits AS SELECT * FROM visits();

CREATE TEMP TABLE sampled AS
SELECT distinct_sample_agg(client, 256) AS kept, inverse_sample_agg(client, 256) AS deletable,
       window_sample_agg(client, at, 256) AS recent
FROM visits;

-- How many clients there are, and what share of them came at most twice.
SELECT count(*), round(avg((n <= 2)::int), 3) FROM (SELECT count(*) AS n FROM visits GROUP BY client) c;
SELECT round(estimate_distinct(kept)), round(inverse_range(kept, 1, 2)::numeric, 3) FROM sampled;
SELECT round(estimate_distinct(deletable)), round(inverse_range(deletable, 1, 2)::numeric, 3) FROM sampled;

-- The clients of the last hour: by taking out all earlier rows, and by looking back.
SELECT count(DISTINCT client) FROM visits WHERE at >= '2026-01-02 23:00';
SELECT round(estimate_distinct(deletable - (SELECT inverse_sample_agg(client, 256) FROM visits WHERE at < '2026-01-02 23:00'))),
       round(estimate_distinct(summary_since(recent, '2026-01-02 23:00')))
FROM sampled;

-- Whose bytes changed most from the first day to the second.
INSERT INTO visits VALUES ('2026-01-01', 700, NULL, 90000), ('2026-01-02', 800, NULL, 60000);
SELECT client, sum(CASE WHEN at < '2026-01-02' THEN -bytes ELSE bytes END) AS change
FROM visits GROUP BY 1 ORDER BY abs(sum(CASE WHEN at < '2026-01-02' THEN -bytes ELSE bytes END)) DESC LIMIT 2;
SELECT key, round(estimate) AS estimate
FROM top_items((SELECT lp_sample_agg(client, bytes, 32) FILTER (WHERE at >= '2026-01-02')
                     - lp_sample_agg(client, bytes, 32) FILTER (WHERE at < '2026-01-02') FROM visits), 2);
