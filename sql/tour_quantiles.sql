-- quantile_sketch, each answer beside the exact one.
CREATE TEMP TABLE visits AS SELECT * FROM visits();

CREATE TEMP TABLE sketched AS SELECT quantile_sketch_agg(bytes) AS s FROM visits;

SELECT percentile_disc('{0.5, 0.9, 0.99}'::float8[]) WITHIN GROUP (ORDER BY bytes) FROM visits;
SELECT estimate_quantiles(s, '{0.5, 0.9, 0.99}') FROM sketched;
SELECT b.* FROM sketched, estimate_quantile_bounds(s, 0.95, 0.99) b;

-- The share of the visits with at most 300 bytes.
SELECT round(avg((bytes <= 300)::int), 4) FROM visits;
SELECT round(estimate_rank(s, 300)::numeric, 4) FROM sketched;

SELECT min(bytes), max(bytes), count(*) FROM (SELECT bytes, ntile(4) OVER (ORDER BY bytes) FROM visits) t GROUP BY ntile ORDER BY 1;
SELECT low, high, weight FROM sketched, summary_histogram(s, 4);

-- The median once the small visits are taken out.
SELECT percentile_disc(0.5) WITHIN GROUP (ORDER BY bytes) FROM visits WHERE bytes >= 500;
SELECT estimate_quantile(s - (SELECT quantile_sketch_agg(bytes) FROM visits WHERE bytes < 500), 0.5) FROM sketched;
