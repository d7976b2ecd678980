-- Puts every question to the values that the fuzzer found acceptable, which it reads from standard
-- input. That reaches the code in src/pg, which libFuzzer cannot.
\set ON_ERROR_STOP on
\ir ../../sql/setup.sql
\ir ../shared/questions.sql
CREATE TABLE found (type text, hex text);
\copy found FROM pstdin
CREATE TABLE accepted AS SELECT DISTINCT type, encode(decode(hex, 'hex'), 'base64') AS stored FROM found;

CREATE FUNCTION replies(kind text, stored text) RETURNS TABLE (question text, reply text) LANGUAGE plpgsql AS $$
DECLARE
  probe text := outcome(format('SELECT quote_nullable(min(key)) FROM summary_items(%L::%s)', stored, kind));
BEGIN
  IF kind = 'summary_constraint' THEN
    RETURN QUERY
    SELECT q, answer(kind, stored, q)
    FROM unnest(ARRAY['''ab''::text', 'ARRAY[1, 2]', 'ARRAY[1.5]', 'ARRAY[''a'']', 'ARRAY[now()]', '1']) key,
         format('range_sum(summary_add(range_sample_new(), %s), s)', key) q;
  ELSE
    RETURN QUERY
    SELECT q, answer(kind, stored, q) FROM questions(kind, CASE WHEN probe ~ '^E?''' THEN probe ELSE '''1''' END) q;
  END IF;
END $$;

CREATE TABLE faults AS
SELECT type, stored, question, reply FROM accepted, replies(type, stored)
-- Only the type's own function can tell whether the bytes of an opaque key are valid.
WHERE reply ~ '^ERROR (XX|42|22P03)' AND reply !~ 'a key is malformed';
TABLE faults LIMIT 10;
DO $$
BEGIN
  ASSERT (SELECT count(DISTINCT type) FROM accepted) = (SELECT count(*) + 2 FROM summary_types), 'a type has no values';
  ASSERT NOT EXISTS (TABLE faults), 'an accepted value gave an internal error, or was refused later';
END $$;
