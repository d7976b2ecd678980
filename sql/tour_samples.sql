-- varopt_sample and range_sample, each answer beside the exact one.
CREATE TEMP TABLE visits AS SELECT * FROM visits();

CREATE TEMP TABLE sampled AS
SELECT range_sample_agg(address, bytes, 200, 'seed=1') AS ranged, varopt_sample_agg(address, bytes, 200, 'seed=1') AS plain,
       range_sample_agg(at, 200, 'seed=1') AS times
FROM visits;

-- The bytes of a subnet. The range_sample's errors cancel within it.
SELECT sum(bytes) FROM visits WHERE address << '10.0.4.0/22';
SELECT round(estimate) AS estimate, round(low) AS low, round(high) AS high
FROM sampled, range_sum_bounds(ranged, 0.95, cidr '10.0.4.0/22');
SELECT round(estimate) AS estimate, round(low) AS low, round(high) AS high
FROM sampled, range_sum_bounds(plain, 0.95, cidr '10.0.4.0/22');

-- A condition that is no range.
SELECT sum(bytes) FROM visits WHERE client % 2 = 0;
SELECT round(sum(adjusted_weight)) FROM sampled, summary_items(plain, NULL::inet) WHERE (key - '10.0.0.0') % 2 = 0;

-- The median time.
SELECT to_char(percentile_disc(0.5) WITHIN GROUP (ORDER BY at), 'YYYY-MM-DD HH24:MI') FROM visits;
SELECT to_char(estimate_quantile(times, 0.5, NULL::timestamp), 'YYYY-MM-DD HH24:MI') FROM sampled;

-- A sample with room for all its keys is exact.
SELECT * FROM summary_items((SELECT range_sample_agg(fruit, kilos, 8) FROM (VALUES ('pear', 2), ('fig', 1), ('pear', 3)) v (fruit, kilos)));
