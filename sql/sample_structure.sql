\set ECHO none
-- The guarantees of the two samples once they no longer fit, and range_sample's options.
\set samples 'name IN (''varopt_sample'', ''range_sample'')'
SET jit = off;
BEGIN;
CREATE FUNCTION threshold(s anyelement) RETURNS float8 LANGUAGE sql
AS $$ SELECT (summary_info(s)->'threshold')::float8 $$;
CREATE TABLE flows AS
SELECT i, inet '10.0.0.0' + i * 40503 % 65536 AS address, i * 7919 % 6007 AS port, i % 7 AS class,
       CASE WHEN i % 1000 = 0 THEN 5000 ELSE weight END AS weight
FROM many;

CALL verify_types('a sample is full, keeps heavy keys, and has the threshold of VarOpt', $$
  SELECT count(*) = 100 AS ok_full,
         count(*) FILTER (WHERE adjusted_weight = 5000) = 6 AS ok_heavy,
         abs(sum(adjusted_weight) / (SELECT sum(weight) FROM flows) - 1) < 1e-12 AS ok_total,
         abs(min(tau) * 94 / (SELECT sum(weight) FROM flows WHERE weight < 5000) - 1) < 1e-12 AS ok_threshold,
         bool_and(adjusted_weight = 5000 OR abs(adjusted_weight / tau - 1) < 1e-12) AS ok_weights
  FROM (SELECT {T}_agg(i, weight, 100, 'seed=1') AS s FROM flows) a, threshold(s) tau, summary_items(s)
  $$, :'samples');

CALL verify('weights are true, or NULL once that cannot be known', $$
  WITH a AS (SELECT varopt_sample_agg(i, weight, 50, 'seed=1') AS v,
                    range_sample_agg(i, weight, 50, 'seed=1, mode=memory') AS m FROM flows)
  SELECT item.weight = f.weight AS ok
  FROM a, LATERAL (SELECT * FROM summary_items(v || v, 0) UNION ALL SELECT * FROM summary_items(m, 0)) item
       JOIN flows f ON i = key
  UNION ALL SELECT weight IS NULL FROM a, summary_items(m || m) $$);

CALL verify('equal keys share an entry only in a range_sample', $$
  SELECT summary_info(range_sample_agg(key))->'items' = '23'
         AND summary_info(varopt_sample_agg(key))->'items' = '60' AS ok FROM few $$);

CALL verify('default and named structures', $$
  SELECT outcome(format('SELECT summary_info(range_sample_agg(%s, 8, %L))->>''structure''', key, options))
         = structure AS ok, key
  FROM (VALUES ('(1, now(), ''a''::text, gen_random_uuid())', '', 'order:order:order:order'),
               ('(inet ''::1'', ARRAY[1], true, ''sad''::mood)', '', 'hierarchy:hierarchy:groups:groups'),
               ('(1, 2, 3)', 'Structure = hierarchy : NONE', 'hierarchy:none:order'),
               ('(1, 2, 3, 4, 5, 6, 7, 8, 9)', '', repeat('order:', 8) || 'none')) v(key, options, structure) $$);

-- Cohen, Cormode and Duffield bound the error by one threshold for a subtree or a group, and by two
-- for an interval.
CREATE TABLE strict_samples AS
SELECT range_sample_agg(port, weight, 64, options) AS ports,
       range_sample_agg(port, weight, 64, options || ', structure=hierarchy') AS blocks,
       range_sample_agg(address, weight, 64, options) AS addresses,
       range_sample_agg((class, i), weight, 64, options || ', structure=groups:none') AS classes,
       range_sample_agg(ARRAY[class, i % 3, i], weight, 64, options) AS paths
FROM flows, generate_series(1, 5) seed, concat('mode=memory, seed=', seed) options GROUP BY seed;

CALL verify('mode=memory: intervals', $$
  SELECT abs(range_sum(ports, r) - truth) < 2 * threshold(ports) AS ok, r
  FROM strict_samples, (SELECT r, sum(weight) AS truth FROM generate_series(0, 5000, 173) low,
                          int4range(low, low + 1 + low * 7 % 3000) r, flows WHERE port <@ r GROUP BY r) t $$);
CALL verify('mode=memory: networks', $$
  SELECT abs(range_sum(addresses, net) - truth) < threshold(addresses) AS ok, net
  FROM strict_samples, (SELECT network(set_masklen(address, bits)) AS net, sum(weight) AS truth
                        FROM flows, generate_series(17, 22) bits GROUP BY 1) t $$);
CALL verify('mode=memory: dyadic blocks', $$
  SELECT abs(range_sum(blocks, int4range(block << bits, block + 1 << bits)) - truth) < threshold(blocks) AS ok
  FROM strict_samples, (SELECT bits, port >> bits AS block, sum(weight) AS truth
                        FROM flows, generate_series(7, 12) bits GROUP BY 1, 2) t $$);
CALL verify('mode=memory: groups', $$
  SELECT abs(range_sum(classes, class) - truth) < threshold(classes) AS ok
  FROM strict_samples, (SELECT class, sum(weight) AS truth FROM flows GROUP BY 1) t $$);
CALL verify('mode=memory: array paths', $$
  SELECT abs(range_sum(paths, summary_prefix(path)) - truth) < threshold(paths) AS ok
  FROM strict_samples, (SELECT (ARRAY[class, i % 3])[:depth] AS path, sum(weight) AS truth
                        FROM flows, generate_series(1, 2) depth GROUP BY 1) t $$);

-- Half of 6,000 equal rows, sampled to 64, has a variance of about 64 / 4 squared thresholds
-- without structure. An error below two thresholds has a variance below 4.
CREATE TABLE halves AS
SELECT how, range_sum(s, int4range(1500, 4500)) - truth AS error, 6000 / 64.0 AS tau,
       range_sum_bounds(s, 0.9, int4range(1500, 4500)) AS bounds, truth, s
FROM (SELECT count(*) AS truth FROM flows WHERE port <@ int4range(1500, 4500)) t,
     generate_series(1, 40) seed, concat('seed=', seed) options,
     LATERAL (SELECT varopt_sample_agg(port, 320, options) AS guide,
                     range_sample_agg(port, 64, options) AS stream,
                     range_sample_agg(port, 64, options || ', structure=none') AS blind,
                     range_sample_agg(port, 256, options) AS large FROM flows) first,
     LATERAL (SELECT range_sample_guided_agg(port, 1, 64, guide, options) AS guided FROM flows) second,
     LATERAL (VALUES ('stream', stream), ('guided', guided), ('resized', summary_resize(large, 64)),
                     ('none', blind)) v(how, s);
CALL verify('streamed, guided and resized samples beat one without structure', $$
  SELECT (avg((error / tau) ^ 2) < 4) = (how <> 'none') AS ok, how, avg((error / tau) ^ 2)
  FROM halves GROUP BY how $$);
CALL verify('they are full, keep the total, and meet their bounds', $$
  SELECT bool_and(summary_info(s) @> '{"size": 64, "items": 64, "total": 6000}')
         AND count(*) FILTER (WHERE truth NOT BETWEEN (bounds).low AND (bounds).high)
             <= most_misses(count(*), 0.1) AS ok, how
  FROM halves GROUP BY how $$);

-- One call site answers all the questions, and so keeps its cells from row to row.
CREATE TABLE pairs AS
SELECT range_sample_agg((address, port, class), 1024, 'seed=1, structure=hierarchy:order:none') AS s FROM flows;
CREATE TABLE boxes AS
SELECT net, ports, range_sum_bounds(s, 0.9, net, ports) AS box,
       range_sum_bounds(s, 0.9, net, ports, int4range(NULL, NULL)) AS subset,
       (SELECT count(*) FROM flows WHERE address <<= net AND port <@ ports) AS truth
FROM pairs, generate_series(1, 30) n, int4range(37 * n, 3000 + 91 * n) ports,
     LATERAL (SELECT network(set_masklen(address, 17 + n % 2)) AS net FROM flows WHERE i = 100 * n) a;
CALL verify('bounds on a box hold, and are narrower than those on a subset', $$
  SELECT count(*) FILTER (WHERE truth NOT BETWEEN (box).low AND (box).high) <= most_misses(count(*), 0.1)
         AND bool_and((box).high - (box).low < ((subset).high - (subset).low) / 2) AS ok
  FROM boxes $$);
CALL verify('and are the same from a sample that is opened anew', $$
  SELECT outcome(format('SELECT range_sum_bounds(s, 0.9, %L::cidr, %L::int4range) FROM pairs', net, ports))
         = box::text AS ok, net, ports
  FROM boxes $$);

CALL verify('a guided sample is exact while the keys fit', $$
  SELECT contents(range_sample_guided_agg(key, weight, 23, (SELECT varopt_sample_agg(key, weight, 115) FROM few)))
       = contents(range_sample_agg(key, weight, 23)) AS ok FROM few $$);
CALL verify('a guide of other rows, or of none, still gives a full sample', $$
  SELECT summary_info(range_sample_guided_agg(port, 1, 16, guide, 'seed=1')) @> '{"items": 16, "total": 6000}' AS ok
  FROM flows, (VALUES (1, varopt_sample_new()), (2, (SELECT varopt_sample_agg(-i, 80, 'seed=1') FROM many))) v(n, guide)
  GROUP BY n $$);

CALL verify_types('summary_resize keeps a subset of the keys, and the heavy ones', $$
  SELECT count(*) = 20 AS ok_full,
         count(*) FILTER (WHERE adjusted_weight = 5000) = 6 AS ok_heavy,
         bool_and(range_sum(s, key) > 0) AS ok_keys
  FROM (SELECT {T}_agg(i, weight, 100, 'seed=1') AS s FROM flows) a, summary_items(summary_resize(s, 20), 0)
  $$, :'samples');

CALL verify('bad structures, modes and guides', $$ SELECT * FROM refusals('22', $q$
  SELECT range_sample_agg(1, 8, 'structure=tree');
  SELECT range_sample_agg(1, 8, 'structure=order:order');
  SELECT range_sample_agg(1, 8, 'structure=order:');
  SELECT range_sample_new(8, 'structure=order' || repeat(':order', 8));
  SELECT range_sample_agg(1, 8, 'mode=disk');
  SELECT varopt_sample_agg(1, 8, 'mode=memory');
  SELECT range_sample_agg(1, 8, 'structure=groups') || range_sample_agg(1, 8);
  SELECT range_sample_guided_agg(1, 1, 8, NULL);
  SELECT range_sample_guided_agg(1, 1, 8, varopt_sample_new(), 'mode=memory');
  SELECT range_sample_guided_agg(1, 1, 8, (SELECT varopt_sample_agg(now())));
  SELECT range_sample_guided_agg(1, 1, 8, (SELECT varopt_sample_agg(i, 8) FROM few)); $q$) $$);

CALL verify('1024 keys of eight bytes are stored in 8,400 bytes', $$
  SELECT length(range_sample_agg(hashint8extended(i, 0), 1024, 'seed=1')::bytea) <= 8400 AS ok
  FROM generate_series(1, 100000) i $$);
ROLLBACK;
