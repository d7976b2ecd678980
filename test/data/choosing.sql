-- The answers that docs/choosing.md quotes for the real tables, and the truth beside each.
DO $$
DECLARE
  noon timestamp := '2017-01-01 12:00';
  afternoon distinct_sample := summary_since(window_sample_agg(client, ts), noon) FROM weblog;
BEGIN
  ASSERT ARRAY(SELECT (key, estimate)::text FROM top_items((
           SELECT lp_sample_agg(client) FILTER (WHERE ts >= noon) - lp_sample_agg(client) FILTER (WHERE ts < noon) FROM weblog), 3))
       = ARRAY(SELECT (client, change)::text
               FROM (SELECT client, sum(CASE WHEN ts < noon THEN -1 ELSE 1 END) AS change FROM weblog GROUP BY client) c
               ORDER BY abs(change) DESC LIMIT 3), 'the three largest changes';

  ASSERT round(estimate_distinct(afternoon)) = 1484, 'the estimate of the clients since noon';
  ASSERT (SELECT count(DISTINCT client) FROM weblog WHERE ts >= noon) = 1456, 'the clients since noon';
  ASSERT round(inverse_point(afternoon, 1)::numeric, 3) = 0.557, 'the estimate of the share that came once';
  ASSERT (SELECT round(avg((n = 1)::int), 3) FROM (SELECT count(*) AS n FROM weblog WHERE ts >= noon GROUP BY client) c) = 0.561,
    'the share that came once';

  ASSERT (SELECT round(estimate_distinct(distinct_sample_agg(tailnum) - distinct_sample_agg(tailnum) FILTER (WHERE date < '2013-12-01')))
          FROM flights) = 3014, 'the estimate of the aircraft in December';
  ASSERT (SELECT count(DISTINCT tailnum) FROM flights WHERE date >= '2013-12-01') = 3113, 'the aircraft in December';

  ASSERT (SELECT round(sum(n ^ 3) / 1e11) FROM (SELECT count(*) AS n FROM weblog GROUP BY client) c) = 33, 'the third moment';
END $$;
