-- count_min and count_sketch, each answer beside the exact one.
CREATE TEMP TABLE visits AS SELECT * FROM visits();

CREATE TEMP TABLE sketched AS
SELECT at::date AS day, count_min_agg(client, 512) AS mins, count_sketch_agg(client, 512) AS signed,
       count_min_agg(client, 512, 'ranges=on') AS ranged
FROM visits GROUP BY 1;

-- One client's visits on both days.
SELECT count(*) FROM visits WHERE client = 2;
SELECT estimate_frequency(summary_union_agg(mins), 2) AS count_min, estimate_frequency(summary_union_agg(signed), 2) AS count_sketch
FROM sketched;

-- The same without the first day.
SELECT count(*) FROM visits WHERE client = 2 AND at >= '2026-01-02';
SELECT estimate_frequency(summary_union_agg(mins) - summary_union_agg(mins) FILTER (WHERE day = '2026-01-01'), 2) FROM sketched;

-- The rows of a join of the two days.
SELECT sum(first * second)
FROM (SELECT count(*) FILTER (WHERE at < '2026-01-02') AS first, count(*) FILTER (WHERE at >= '2026-01-02') AS second
      FROM visits GROUP BY client) c;
SELECT round(estimate_join_size(a.signed, b.signed)) FROM sketched a JOIN sketched b ON a.day < b.day;

-- The clients with over 2% of the visits.
SELECT client, count(*) FROM visits GROUP BY 1 HAVING count(*) > 400 ORDER BY 2 DESC;
SELECT key, estimate FROM heavy_hitters((SELECT summary_union_agg(ranged) FROM sketched), 0.02);
