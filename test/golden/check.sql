-- Holds this build to the values.tsv in :file.
CREATE TEMP TABLE golden (type text, query text, probe text, stored text, answers jsonb);
COPY golden FROM :'file';

-- Numbers may differ in their last digits between maths libraries, and an object may gain fields.
CREATE FUNCTION pg_temp.agrees(old jsonb, new jsonb) RETURNS bool LANGUAGE plpgsql AS $$
BEGIN
  RETURN coalesce(CASE
    WHEN jsonb_typeof(old) <> jsonb_typeof(new) THEN false
    WHEN jsonb_typeof(old) = 'number' THEN abs(old::numeric - new::numeric) <= 1e-9 * abs(old::numeric)
    WHEN jsonb_typeof(old) = 'object' THEN (SELECT bool_and(pg_temp.agrees(value, new->key)) FROM jsonb_each(old))
    WHEN jsonb_typeof(old) = 'array' THEN jsonb_array_length(old) = jsonb_array_length(new) AND
      (SELECT bool_and(pg_temp.agrees(value, new->(place - 1)::int)) FROM jsonb_array_elements(old) WITH ORDINALITY e (value, place))
    ELSE old = new END, false);
END $$;

CALL verify('every value opens, whole', $$
  SELECT outcome(format('SELECT %L::%s', stored, type)) = stored AS ok, type, query FROM golden $$);
CALL verify('and gives its answers', $$
  SELECT CASE WHEN reply ~ '^ERROR ' THEN false ELSE pg_temp.agrees(value, reply::jsonb) END AS ok, type, key, query, reply
  FROM golden, jsonb_each(answers), answer(type, stored, key) reply $$);
CALL verify('and merges with one that is built now', $$
  SELECT outcome(format('SELECT abs(summary_total(s || (%s)) - 2 * summary_total(s)) < 1e-9 FROM (SELECT %L::%s AS s) v', query, stored, type))
         = 'true' AS ok, type, query
  FROM golden JOIN summary_types ON name = type $$);
CALL verify('whose keys hash to the same places', $$
  SELECT outcome(query) = stored AS ok, type, query FROM golden JOIN summary_types ON name = type WHERE method = 'hashed' $$);
