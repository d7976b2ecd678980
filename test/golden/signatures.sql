-- What a program can rely on: each object of the extension, with its arguments, results and columns.
SELECT CASE classid
  WHEN 'pg_proc'::regclass THEN
    (SELECT format('%s %s(%s) %s', CASE prokind WHEN 'a' THEN 'aggregate' ELSE 'function' END, proname,
                   pg_get_function_arguments(oid), pg_get_function_result(oid)) FROM pg_proc WHERE oid = objid)
  WHEN 'pg_cast'::regclass THEN
    (SELECT format('cast %s to %s, context %s', castsource::regtype, casttarget::regtype, castcontext) FROM pg_cast WHERE oid = objid)
  ELSE pg_describe_object(classid, objid, 0) END COLLATE "C"
FROM pg_depend
WHERE deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'summaries')
  -- From PostgreSQL 17 on, array types and a table's row type are members too.
  AND NOT EXISTS (SELECT FROM pg_type t LEFT JOIN pg_class c ON c.oid = typrelid
                  WHERE t.oid = objid AND t.tableoid = classid AND (typelem <> 0 OR relkind <> 'c'))
UNION ALL
SELECT format('column %s of %s: %s %s', attnum, attrelid::regclass, attname, atttypid::regtype)
FROM pg_attribute WHERE attnum > 0 AND attrelid IN ('summary_bounds'::regclass, 'summary_tracked'::regclass)
UNION ALL
SELECT format('setting %s %s', name, vartype) FROM pg_settings WHERE name LIKE 'summaries.%'
ORDER BY 1;
