-- Tries each function and operator of the signatures.txt in :file, with every choice of its
-- arguments untyped: as literals, and as parameters. It lists the calls that PostgreSQL accepts, each
-- with the types that it gives the parameters, which show the overload that it chose.
CREATE TEMP TABLE recorded (line text);
COPY recorded FROM :'file';

CREATE TEMP TABLE signatures AS
SELECT m[1] || '(%s)' AS shape, ', ' AS separator,
       ARRAY(SELECT regexp_replace(regexp_replace(argument, ' DEFAULT .*|^VARIADIC ', ''), '^(?!double )\w+ ', '')
             FROM unnest(string_to_array(m[2], ', ')) argument) AS types
FROM recorded, regexp_matches(line, '^(?:function|aggregate) (\w+)\((.*?)\) ') m
WHERE m[2] !~ 'internal'
UNION ALL
SELECT '%s', ' ' || m[1] || ' ', ARRAY[m[2], m[3]] FROM recorded, regexp_matches(line, '^operator (\S+)\((.*),(.*)\)') m;
-- A variadic function also gets two and three values.
INSERT INTO signatures
SELECT shape, separator, types || array_fill('"any"'::text, ARRAY[more])
FROM signatures, generate_series(1, 2) more WHERE shape LIKE 'range_sum%' AND types[cardinality(types)] = '"any"';

CREATE FUNCTION pg_temp.parameter_types(call text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  types text;
BEGIN
  EXECUTE 'PREPARE attempt AS SELECT ' || call;
  types := parameter_types FROM pg_prepared_statements WHERE name = 'attempt';
  DEALLOCATE attempt;
  RETURN types;
EXCEPTION WHEN syntax_error_or_access_rule_violation OR feature_not_supported THEN
  RETURN NULL;
END $$;

WITH calls AS MATERIALIZED (
  SELECT DISTINCT format(shape, (
    SELECT string_agg(CASE WHEN is_untyped THEN CASE WHEN as_parameters THEN '$' || number ELSE 'NULL' END
                           WHEN type = 'anyarray' THEN 'NULL::int[]'
                           WHEN type IN ('anyelement', '"any"') THEN 'NULL::' || key_type ELSE 'NULL::' || type END, separator ORDER BY place)
    FROM (SELECT *, count(*) FILTER (WHERE is_untyped) OVER (ORDER BY place) AS number
          FROM unnest(types) WITH ORDINALITY a (type, place), LATERAL (SELECT untyped >> (place::int - 1) & 1 = 1 AS is_untyped) u) a)) AS call
  FROM signatures, generate_series(0, (1 << cardinality(types)) - 1) untyped, unnest('{f,t}'::bool[]) as_parameters,
       unnest('{int,text}'::text[]) key_type)
SELECT call || ' takes ' || types FROM calls, pg_temp.parameter_types(call) types WHERE types IS NOT NULL ORDER BY 1;
