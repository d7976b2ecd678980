\set ECHO none
-- What a seed repeats, and what it does not. Two independent samples of these rows are as good as
-- never equal.
SET max_parallel_workers_per_gather = 0;

CALL verify_types('a seed repeats, through groups, merges and additions', $$
  SELECT outcome(query) = outcome(query) AND outcome(query) !~ '^ERROR' AS ok, query FROM unnest(ARRAY[
    $q$ SELECT {T}_agg(key, weight, {small_size}, {seed}) FROM many $q$,
    $q$ SELECT summary_add(summary_union_agg(s), 5, 1000) FROM (
          SELECT {T}_agg(key, weight, {small_size}, {seed}) AS s FROM many GROUP BY part) g $q$]) query $$);

CALL verify_types('different seeds give different answers', $$
  SELECT count(DISTINCT contents(s)) = 5 AS ok
  FROM generate_series(1, 5) seed,
       LATERAL (SELECT {T}_agg(key, 4 * {small_size}, 'seed=' || seed) AS s FROM many) a
  $$, $$method <> 'deterministic' AND NOT by_value$$);
CALL verify_types('but not in a type that places keys by their value', $$
  SELECT {T}_agg(key, {small_size}, 'seed=1') = {T}_agg(key, {small_size}, 'seed=2') AS ok FROM many $$, 'by_value');

CALL verify_types('without a seed, random types draw afresh and the others repeat', $$
  SELECT count(DISTINCT contents(s)) = CASE '{method}' WHEN 'random' THEN 5 ELSE 1 END AS ok
  FROM generate_series(1, 5) run,
       LATERAL (SELECT {T}_agg(key, 4 * {small_size}) AS s FROM many WHERE run > 0) a $$);

CALL verify_types('merges of unseeded samples draw afresh', $$
  WITH halves AS MATERIALIZED (
    SELECT {T}_agg(i, 16 * {small_size}) AS a, {T}_agg(-i, 16 * {small_size}) AS b FROM many)
  SELECT count(DISTINCT contents(a || b)) = 5 AS ok FROM halves, generate_series(1, 5)
  $$, $$method = 'random'$$);

CALL verify_types('hashed types default to seed 0, and merge only with their own seed', $$
  SELECT CASE '{method}' WHEN 'hashed' THEN result ~ '^ERROR 22.*(77.*88|88.*77)'
           AND {T}_new({small_size})::bytea = {T}_new({small_size}, 'seed=0')::bytea
         ELSE result = '2' END AS ok, result
  FROM outcome($q$ SELECT summary_total({T}_agg(1, {small_size}, 'seed=77')
                                        || {T}_agg(2, {small_size}, 'seed=88')) $q$) result
  $$, $$method <> 'deterministic' AND NOT by_value$$);

\set groups 'SELECT count(DISTINCT contents(s)) = 5 AS ok FROM (SELECT {T}_agg(key, 4 * {small_size}, {seed}) AS s FROM many, generate_series(1, 5) g GROUP BY g) a'
SET enable_sort = off;
CALL verify_types('hashed groups of the same rows do not share a stream', :'groups', $$method = 'random'$$);
RESET enable_sort;
SET enable_hashagg = off;
CALL verify_types('nor do sorted groups', :'groups', $$method = 'random'$$);
