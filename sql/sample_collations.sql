\set ECHO none
-- Text under an ICU collation. Without ICU this is skipped: see expected/sample_collations_1.out.
SELECT NOT EXISTS (SELECT FROM pg_collation WHERE collname = 'en-x-icu') AS no_icu \gset
\if :no_icu
\echo skipped: the server has no ICU
\quit
\endif
\set samples 'name IN (''varopt_sample'', ''range_sample'')'
BEGIN;
CREATE TYPE english_range AS RANGE (subtype = text, collation = "en-x-icu");
CREATE TYPE c_range AS RANGE (subtype = text, collation = "C");
CREATE COLLATION caseless (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
CREATE TABLE words AS
SELECT word COLLATE "en-x-icu" AS word, 2 ^ n AS weight
FROM unnest('{a,A,ab,B,b,é,E,f,Z,_z,10,9}'::text[]) WITH ORDINALITY u(word, n);

CALL verify_types('a range answers as its own collation', $$
  SELECT range_sum(s, english_range(low.word, NULL))
           = (SELECT sum(weight) FROM words WHERE word >= low.word) AS ok_range,
         range_sum(s, english_multirange(english_range(NULL, low.word, '(]')))
           = (SELECT sum(weight) FROM words WHERE word <= low.word) AS ok_multirange,
         range_sum(s, c_range(low.word, NULL))
           = (SELECT sum(weight) FROM words WHERE word COLLATE "C" >= low.word) AS ok_c_range, low.word
  FROM words low, (SELECT {T}_agg(word, weight, 99) AS s FROM words) a $$, :'samples');

CALL verify_types('ranks follow the collation of the call', $$
  SELECT estimate_rank(s, word) = cume_dist() OVER (ORDER BY word)
         AND estimate_rank(s, word COLLATE "C") = cume_dist() OVER (ORDER BY word COLLATE "C") AS ok, word
  FROM words, (SELECT {T}_agg(word) AS s FROM words) a $$, :'samples');

CALL verify_types('and so do quantiles', $$
  SELECT estimate_quantile(s, f / 16.0, NULL::text COLLATE "en-x-icu")
         = (SELECT percentile_disc(f / 16.0) WITHIN GROUP (ORDER BY word) FROM words) AS ok, f
  FROM generate_series(0, 16) f, (SELECT {T}_agg(word) AS s FROM words) a $$, :'samples');

CALL verify_types('every type refuses nondeterministic collations', $$ SELECT * FROM refusals('0A000', $q$
  SELECT {T}_agg(word COLLATE caseless) FROM words;
  SELECT {T}_agg((1, word COLLATE caseless)) FROM words;
  SELECT {T}_agg(ARRAY[word COLLATE caseless]) FROM words;
  SELECT summary_add({T}_new(), 'a'::text COLLATE caseless); $q$) $$);

CREATE TABLE source (word text COLLATE caseless, n float8);
INSERT INTO source VALUES ('a', 1), ('A', 2), ('b', 3);
CALL follow('by_word', 'SELECT lower(word COLLATE "C") AS word, sum(n), max(n) FROM source GROUP BY source.word');
CALL verify_followed('but a summary table can group by one', $$ INSERT INTO source VALUES ('B', 4); DELETE FROM source WHERE n = 1 $$);
ROLLBACK;
