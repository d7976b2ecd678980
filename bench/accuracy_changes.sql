-- Needs the real tables.
-- How well an lp_sample finds the clients whose requests changed most from morning to afternoon.
SELECT CASE WHEN :full THEN 40 ELSE 4 END AS seeds \gset

CREATE TEMP TABLE changes AS
SELECT client, change, row_number() OVER (ORDER BY abs(change) DESC, client) AS place
FROM (SELECT client, sum(CASE WHEN ts::time < '12:00' THEN -1 ELSE 1 END) AS change
      FROM weblog WHERE client IS NOT NULL GROUP BY client) c;

-- The type is linear, so a row for each client gives the bytes of the two halves' difference.
CREATE TEMP TABLE trials AS
SELECT size, length(s::bytea) AS bytes, found.*
FROM unnest('{8, 32, 128}'::int[]) size, generate_series(1, :seeds) seed,
     LATERAL (SELECT lp_sample_agg(client, change, size, 'seed=' || seed) AS s FROM changes) built,
     LATERAL (SELECT count(*) FILTER (WHERE place <= 5) / 5.0 AS top_five,
                     count(*) FILTER (WHERE place <= 20) / 20.0 AS top_twenty,
                     max(abs(weight / change - 1)) FILTER (WHERE place <= 5) AS total_error,
                     sum(adjusted_weight) / (SELECT sum(change ^ 2) FROM changes) - 1 AS squares_error
              FROM summary_items(s) JOIN changes ON key = client::text) found;

SELECT markdown($$
  SELECT size, figure(avg(bytes)) AS bytes, figure(100 * avg(top_five)) || '%' AS "of the top 5, drawn",
         figure(100 * avg(top_twenty)) || '%' AS "of the top 20",
         figure(100 * avg(total_error)) || '%' AS "worst error of a top 5 change",
         figure(100 * sqrt(avg(squares_error ^ 2))) || '%' AS "RMS error of the sum of squares"
  FROM trials GROUP BY size ORDER BY size
$$) \g accuracy_changes.md
