-- frequent_items, counting_sample and concise_sample, each answer beside the exact one.
CREATE TEMP TABLE visits AS SELECT * FROM visits();

SELECT client, count(*) FROM visits GROUP BY 1 ORDER BY 2 DESC LIMIT 3;
SELECT * FROM top_items((SELECT frequent_items_agg(client, 100) FROM visits), 3);
SELECT key, round(estimate) AS estimate FROM top_items((SELECT counting_sample_agg(client, 200, 'seed=1') FROM visits), 3);
SELECT key, round(estimate) AS estimate FROM top_items((SELECT concise_sample_agg(client, 200, 'seed=1') FROM visits), 3);

-- The addresses with over 3% of the bytes.
SELECT address, sum(bytes) FROM visits GROUP BY 1 HAVING sum(bytes) > 0.03 * (SELECT sum(bytes) FROM visits) ORDER BY 2 DESC;
SELECT * FROM heavy_hitters((SELECT frequent_items_agg(address, bytes, 100) FROM visits), 0.03, NULL::inet);

-- A key that is too rare to be listed still has bounds.
SELECT count(*) FROM visits WHERE client = 500;
SELECT * FROM estimate_frequency_bounds((SELECT frequent_items_agg(client, 100) FROM visits), 0.95, 500);
