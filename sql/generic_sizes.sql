\set ECHO none
-- Row counts around a summary's capacity, and merges across it.
CALL verify_types('every row count keeps its total and survives storage', $$
  SELECT summary_total(s) = n AND s::bytea::{T}::bytea = s::bytea AS ok, n
  FROM (SELECT i AS n, {T}_agg(i, {small_size}) OVER (ORDER BY i) AS s FROM many WHERE i <= 1200) w $$);

CALL verify_types('so does every count of rows whose keys repeat', $$
  SELECT summary_total(s) = n AND s::bytea::{T}::bytea = s::bytea AS ok, keys, n
  FROM (SELECT keys, i AS n,
               {T}_agg(key % keys, {small_size}, {seed}) OVER (PARTITION BY keys ORDER BY i) AS s
        FROM many, unnest(ARRAY[40, 300, 1000]) keys WHERE i <= 2000) w $$);

CALL verify_types('exact while the keys fit, and not once they are far too many', $$
  SELECT CASE WHEN n <= {small_size} THEN exact AND keys = ARRAY(SELECT generate_series(1, n))
              ELSE NOT exact END AS ok, n
  FROM (SELECT generate_series(1, {small_size}) UNION SELECT 100 * {small_size}) v(n),
       LATERAL (SELECT {T}_agg(i, {small_size}) AS s FROM generate_series(1, n) i) a,
       LATERAL (SELECT (summary_info(s)->'exact')::bool AS exact, array_agg(key ORDER BY key) AS keys
                FROM summary_items(s, 0) WHERE adjusted_weight = 1) i $$, 'exact_while_fits AND keeps_keys');

CALL verify_types('merges of every pair of row counts', $$
  WITH counts AS (SELECT DISTINCT unnest(ARRAY[0, 1, k / 2, k - 1, k, k + 1, 2 * k, 50 * k]) AS n
                  FROM CAST({small_size} AS int) k),
  sides AS (
    SELECT n, sign, coalesce((SELECT {T}_agg(sign * i, {small_size}) FROM generate_series(1, n) i),
                             {T}_new({small_size})) AS s
    FROM counts, unnest(ARRAY[-1, 1]) sign)
  SELECT summary_total(a.s || b.s) = a.n + b.n
         AND CASE WHEN a.n + b.n > 0
                       AND ('{method}' = 'hashed' OR {exact_while_fits} AND a.n + b.n <= {small_size})
             THEN contents(a.s || b.s) = (
               SELECT contents({T}_agg(i, {small_size})) FROM (
                 SELECT a.sign * generate_series(1, a.n) UNION ALL SELECT b.sign * generate_series(1, b.n)) r(i))
             ELSE true END AS ok, a.n AS left_rows, b.n AS right_rows
  FROM sides a JOIN sides b ON a.sign <> b.sign $$);

CALL verify_types('different sizes merge to the smaller, or are refused naming both', $$
  SELECT CASE WHEN {merges_sizes} THEN result = '{small_size}'
              ELSE result ~ '^ERROR 22' AND result ~ ('\m' || a || '\M') AND result ~ ('\m' || b || '\M')
         END AS ok, result
  FROM (VALUES ({small_size}, 2 * {small_size}), (2 * {small_size}, {small_size})) v(a, b),
       unnest(ARRAY[1, 6000]) n,
       outcome(format('SELECT summary_info({T}_agg(i, %s) || {T}_agg(-i, %s))->''size''
                       FROM many WHERE i <= %s', a, b, n)) result $$);

CALL verify_types('one or two distinct values', $$
  SELECT weight_of(s, 0) + weight_of(s, 1) = 6000 AND weight_of(s, 2) = 0 AS ok, n
  FROM (SELECT n, {T}_agg(i % n, {default_size}, {seed}) AS s
        FROM many, generate_series(1, 2) n GROUP BY n) a $$, 'weight_of IS NOT NULL');
