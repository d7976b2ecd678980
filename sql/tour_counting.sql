-- distinct_counter and bloom_filter, each answer beside the exact one.
CREATE TEMP TABLE visits AS SELECT * FROM visits();

CREATE TEMP TABLE counted AS
SELECT at::date AS day, distinct_counter_agg(client) AS clients, bloom_filter_agg(client, 4000) AS seen FROM visits GROUP BY 1;

-- Each day, and both.
SELECT count(DISTINCT client) FROM visits GROUP BY ROLLUP (at::date) ORDER BY at::date;
SELECT round(estimate) AS estimate, round(low) AS low, round(high) AS high
FROM (SELECT day, summary_union_agg(clients) AS s FROM counted GROUP BY ROLLUP (day)) c, estimate_distinct_bounds(s, 0.95)
ORDER BY day;

-- A few keys are counted exactly.
SELECT estimate_distinct(distinct_counter_agg(fruit)) FROM unnest('{pear, fig, pear, NULL}'::text[]) fruit;

SELECT probe, EXISTS (SELECT FROM visits WHERE client = probe), might_contain((SELECT summary_union_agg(seen) FROM counted), probe)
FROM unnest('{1, 2999, 5000, -1}'::int[]) probe;
