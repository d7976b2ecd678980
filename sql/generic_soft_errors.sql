\set ECHO none
-- Input functions hand bad input back to a caller that asks for that.
SELECT current_setting('server_version_num')::int < 160000 AS too_old \gset
\if :too_old
\echo skipped: soft errors came with PostgreSQL 16
\quit
\endif
CALL verify('bad text and bad bytes, for every type', $$
  SELECT sql_error_code = state AS ok, type, input, message
  FROM (SELECT name FROM summary_types UNION VALUES ('summary_constraint'), ('summary_statistics')) t (type),
       (VALUES ('hello', '22P02'), ('', '22P02'), ('\xg', '22P02'), ('AAAA', '22P03'), ('\x5355', '22P03')) v (input, state),
       pg_input_error_info(input, type) $$);
CALL verify_types('a good value, and one of the wrong size', $$
  SELECT pg_input_is_valid({T}_new(8)::text, '{T}(8)') AS ok_valid,
         sql_error_code = '22023' AS ok_state,
         hint IS NOT NULL AS ok_hint
  FROM pg_input_error_info({T}_new(8)::text, '{T}(9)') $$);
