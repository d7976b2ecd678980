\set ECHO none
-- range_sum and heavy_hitters of a count_min with ranges=on, against exact SQL.
SET jit = off;
SET TimeZone = 'UTC';
BEGIN;
CREATE TABLE events AS
SELECT (1 + i % 5)::float8 AS weight, i * i * (1 - i % 2 * 2)::int8 AS n, date '1999-12-01' + 3 * i AS day,
       timestamp '1999-12-31' + i * interval '97 minutes' AS ts,
       timestamptz '1999-12-31' + i * interval '97 minutes' AS tz,
       CASE i % 4 WHEN 0 THEN inet '10.0.0.0' + i * 37 WHEN 1 THEN inet '2001:db8::' + i * 4099
                  WHEN 2 THEN set_masklen(inet '10.0.0.0' + i * 37, i % 33)
                  ELSE set_masklen(inet '2001:db8::' + i * 4099, i * 3 % 129) END AS address
FROM generate_series(0, 40) i;
INSERT INTO events VALUES
  (7, 9223372036854775807, 'infinity', 'infinity', 'infinity', 'ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff'),
  (9, -9223372036854775808, '-infinity', '-infinity', '-infinity', '0.0.0.0/0'),
  (11, 5, '2000-01-01', '2000-01-01', '2000-01-01', '255.255.255.255'),
  (13, 6, '2000-01-02', '2000-01-02', '2000-01-02', '10.0.0.0/8'), (15, 7, NULL, NULL, NULL, '::/0');
CREATE TYPE inetrange AS RANGE (subtype = inet);

-- So wide that a node shares all its five counters with others less than once in 10^20 times.
CREATE TABLE wide (key text, s count_min);
SELECT format('INSERT INTO wide SELECT %L, count_min_agg(%1$s, weight, 1 << 20, ''ranges=on'') FROM events', key)
FROM unnest(ARRAY['n', 'day', 'ts', 'tz', 'address']) key \gexec

CREATE TABLE questions (key text, "constraint" text, condition text);
INSERT INTO questions VALUES
  ('n', '4', 'n = 4'), ('n', $$'-9'$$, 'n = -9'), ('n', '4.5', 'false'), ('n', 'summary_all()', 'true'),
  ('n', 'ARRAY[4, 4, 5, NULL, -1]', 'n IN (4, 5, -1)'), ('n', $$'{}'::int[]$$, 'false'),
  ('n', 'int4range(-100, 100)', 'n >= -100 AND n < 100'), ('n', 'int8range(NULL, 0)', 'n < 0'),
  ('n', 'int8range(6, NULL)', 'n >= 6'), ('n', 'int8range(NULL, NULL)', 'true'), ('n', $$'empty'::int4range$$, 'false'),
  ('n', 'numrange(4.5, 1e30)', 'n > 4.5'), ('n', $$numrange(4, 7, '()')$$, 'n IN (5, 6)'),
  ('n', 'numrange(4.2, 4.8)', 'false'), ('n', '9223372036854775807', 'n = 9223372036854775807'),
  ('n', $$'{[-50,5),[7,900]}'::int4multirange$$, 'n BETWEEN -50 AND 4 OR n BETWEEN 7 AND 900'),
  ('day', $$'2000-01-01'$$, $$day = '2000-01-01'$$), ('day', $$date 'infinity'$$, $$day = 'infinity'$$),
  ('day', $$daterange('1999-12-10', '2000-02-01')$$, $$day >= '1999-12-10' AND day < '2000-02-01'$$),
  ('day', $$daterange('2000-01-02', 'infinity')$$, $$day >= '2000-01-02' AND isfinite(day)$$),
  ('day', $$tsrange('2000-01-01 12:00', NULL)$$, $$day > '2000-01-01'$$),
  ('ts', $$tsrange('2000-01-01', '2000-01-02', '(]')$$, $$ts > '2000-01-01' AND ts <= '2000-01-02'$$),
  ('ts', $$daterange(NULL, '2000-01-02')$$, $$ts < '2000-01-02'$$),
  ('ts', $$tsrange('-infinity', 'infinity', '()')$$, 'isfinite(ts)'),
  ('tz', $$tstzrange('2000-01-01 02:00+02', NULL)$$, $$tz >= '2000-01-01'$$),
  ('tz', $$ARRAY[timestamptz '2000-01-01', '-infinity']$$, $$tz IN ('2000-01-01', '-infinity')$$),
  ('address', $$'10.0.0.0/8'$$, $$address <<= '10.0.0.0/8'$$),
  ('address', $$inet '10.0.0.0/8'$$, $$address = '10.0.0.0/8'$$),
  ('address', $$ARRAY[cidr '10.0.0.0/22', '10.0.1.0/24', '2001:db8::/112']$$,
   $$address <<= '10.0.0.0/22' OR address <<= '2001:db8::/112'$$),
  ('address', $$inetrange('10.0.0.74/2', '2001:db8::5000')$$, $$address >= '10.0.0.74/2' AND address < '2001:db8::5000'$$),
  ('address', $$inetrange('10.0.1.0/14', NULL, '()')$$, $$address > '10.0.1.0/14'$$);
CALL verify('every form of constraint on every type of key', $$
  SELECT result = 'true' AS ok, q.*, result FROM questions q, outcome(format($q$
    SELECT range_sum(s, %1$s) = truth AND truth BETWEEN low AND high
    FROM wide, range_sum_bounds(s, 0.9, %1$s),
         (SELECT coalesce(sum(weight) FILTER (WHERE %2$s), 0) AS truth FROM events) t
    WHERE key = %3$L $q$, "constraint", condition, key)) result $$);

CALL verify('subnets of every length, and each address with its mask', $$
  WITH addresses AS MATERIALIZED (SELECT s::bytea::count_min AS s FROM wide WHERE key = 'address')
  SELECT range_sum(s, net) = (SELECT coalesce(sum(weight), 0) FROM events WHERE address <<= net) AS ok, net::inet
  FROM addresses, (SELECT network(set_masklen(inet '10.0.0.148', generate_series(0, 32)))
                   UNION ALL SELECT network(set_masklen(inet '2001:db8::1003', generate_series(0, 128)))) v(net)
  UNION ALL
  SELECT range_sum(s, address) = weight AND estimate_frequency(s, address) = weight, address FROM addresses, events $$);

CALL verify('heavy_hitters gives the keys that are above the fraction, heaviest first', $$
  SELECT result = 'true' AS ok, key, fraction, result
  FROM wide, unnest(ARRAY[0, 0.03, 1]) fraction, outcome(format($q$
    SELECT coalesce(array_agg((key, estimate) ORDER BY key), '{}')
           = ARRAY(SELECT (%1$s, sum(weight)) FROM events WHERE %1$s IS NOT NULL GROUP BY %1$s
                   HAVING sum(weight) > %2$s * (SELECT sum(weight) FROM events WHERE %1$s IS NOT NULL) ORDER BY %1$s)
           AND array_agg(estimate ORDER BY ordinality) IS NOT DISTINCT FROM array_agg(estimate ORDER BY estimate DESC)
    FROM heavy_hitters((SELECT s FROM wide WHERE key = %1$L), %2$s, (NULL::events).%1$s) WITH ORDINALITY $q$, key, fraction)) result $$);

CREATE TABLE skewed AS
SELECT key * 13 AS key, (3000 / key)::float8 AS weight FROM generate_series(1, 200) key;
CREATE TABLE narrow AS
SELECT seed, count_min_agg(key, weight, 128, options) AS s,
       count_min_agg(key, weight * (1 - key % 2 * 2), 128, options) AS signed
FROM generate_series(1, 100) seed, concat('ranges=on, depth=3, seed=', seed) options, skewed GROUP BY seed;

CALL verify('a narrow sketch never undercounts a range, and its bounds hold', $$
  SELECT bool_and(b.estimate >= truth) AS ok_never_under,
         count(*) FILTER (WHERE truth NOT BETWEEN b.low AND b.high) <= most_misses(count(*), 0.05) AS ok_coverage,
         count(*) FILTER (WHERE net NOT BETWEEN c.low AND c.high) <= most_misses(count(*), 0.05) AS ok_signed_coverage
  FROM narrow, int4range(seed, seed * 20) r, range_sum_bounds(s, 0.95, r) b, range_sum_bounds(signed, 0.95, r) c,
       LATERAL (SELECT sum(weight) AS truth, sum(weight * (1 - key % 2 * 2)) AS net FROM skewed WHERE key <@ r) t $$);

CALL verify('and misses no heavy hitter', $$
  SELECT h.high >= weight AND h.estimate BETWEEN h.low AND h.high AS ok, seed, k.key
  FROM narrow JOIN skewed k ON weight > 0.04 * summary_total(s)
       LEFT JOIN LATERAL heavy_hitters(s, 0.04, 0) h ON h.key = k.key WHERE seed <= 20 $$);

CALL verify('ranges survive a difference and a resize', $$
  SELECT summary_resize(count_min_agg(address, weight, 64, 'ranges=on')
                        - count_min_agg(address, weight, 64, 'ranges=on') FILTER (WHERE n < 0), 16)::bytea
       = (count_min_agg(address, weight, 16, 'ranges=on') FILTER (WHERE n >= 0))::bytea AS ok FROM events $$);
ROLLBACK;

CALL verify('a key at the fraction is not above it, and an empty sketch has nothing', $$
  SELECT ARRAY(SELECT key FROM heavy_hitters(s, 0.25)) = '{3}' AS ok_heavy,
         range_sum(s) = 4 AS ok_total,
         range_sum(s, NULL::int4range) IS NULL AS ok_null,
         range_sum(empty, int4range(1, 9)) = 0 AS ok_empty,
         NOT EXISTS (SELECT FROM heavy_hitters(empty, 0.1) UNION ALL SELECT FROM heavy_hitters(s - s, 0)) AS ok_no_keys
  FROM (SELECT count_min_agg(key, 64, 'ranges=on') AS s FROM unnest(ARRAY[1, 2, 3, 3]) key) a,
       count_min_new(64, 'ranges=on') empty $$);

-- In floating point, 0.29 * 100 is below 29.
CALL verify('nor is it when the fraction times the total rounds down', $$
  SELECT ARRAY(SELECT key FROM heavy_hitters(s, n / 100.0)) = '{2}' AS ok, n
  FROM (SELECT n, count_min_agg(key, weight, 2048, 'ranges=on') AS s
        FROM generate_series(1, 49) n, LATERAL (VALUES (1, n), (2, 100 - n)) v(key, weight) GROUP BY n) a $$);

CALL verify('what ranges cannot do', $$ SELECT * FROM refusals('22', $q$
  SELECT range_sum(count_min_agg(1), 1);
  SELECT heavy_hitters(count_min_agg(1), 0.1);
  SELECT count_min_agg(1.5, 8, 'ranges=on');
  SELECT count_min_agg((1, 2), 8, 'ranges=on');
  SELECT summary_add(count_min_new(8, 'ranges=on'), 'a');
  SELECT range_sum(count_min_agg(1, 8, 'ranges=on'), 1, 2);
  SELECT range_sum(count_min_agg(1, 8, 'ranges=on'), summary_prefix('a'));
  SELECT range_sum(count_min_agg(1, 8, 'ranges=on'), cidr '10.0.0.0/8');
  SELECT heavy_hitters(count_min_agg(1, -1, 8, 'ranges=on'), 0.1);
  SELECT heavy_hitters(count_min_agg(1, 8, 'ranges=on'), 1.1);
  SELECT heavy_hitters(count_min_agg(1, 8, 'ranges=on'), 'NaN');
  SELECT heavy_hitters(count_min_agg(key, 8, 'ranges=on'), 0.001) FROM many; $q$) $$);
