-- Needs the real tables.
-- The errors of look-backs from one window_sample, which is a union of the day's 24 hours.
SELECT CASE WHEN :full THEN 40 ELSE 4 END AS seeds \gset

CREATE TEMP TABLE spans AS
SELECT span, since, count(*) AS keys, avg((requests = 1)::int) AS once, sum(requests) AS requests
FROM unnest('{5 min, 1 hour, 6 hours, 24 hours}'::interval[]) span,
     LATERAL (SELECT max(ts) - span AS since FROM weblog) edge,
     LATERAL (SELECT count(*) AS requests FROM weblog WHERE ts >= since AND client IS NOT NULL GROUP BY client) c
GROUP BY span, since;

CREATE TEMP TABLE samples AS
SELECT (SELECT summary_union_agg(s)
        FROM (SELECT window_sample_agg(client, ts, 256, 'seed=' || seed) AS s FROM weblog GROUP BY date_trunc('hour', ts)) h) AS s
FROM generate_series(1, :seeds) seed;

SELECT markdown($$
  SELECT span::text AS "look-back", figure(keys) AS clients, figure(avg(length(s::bytea))) AS "bytes of the whole",
         figure(100 * sqrt(avg((estimate_distinct(back) / keys - 1) ^ 2))) || '%' AS "RMS error: clients",
         figure(sqrt(avg((inverse_point(back, 1) - once) ^ 2))) AS "share that came once",
         figure(100 * sqrt(avg((summary_total(back) / requests - 1) ^ 2))) || '%' AS requests
  FROM spans, samples, summary_since(s, since) back GROUP BY span, keys ORDER BY span
$$) \g accuracy_look_backs.md
