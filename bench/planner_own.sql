-- Needs a file of queries. The planner experiment on those, over the tables of SUMMARIES_DATA.
\set name planner_own
\set rounds 3
DROP TABLE IF EXISTS planner_queries;
CREATE TABLE planner_queries (id int, workload text DEFAULT 'own queries', query text, actual float8);
\copy planner_queries (id, query) FROM 'queries.csv' (FORMAT csv, ENCODING 'UTF8')
LOAD 'summaries';
ANALYZE;
DO $$
DECLARE
  given record;
BEGIN
  FOR given IN SELECT * FROM planner_queries LOOP
    BEGIN
      PERFORM summary_explain(given.query);
    EXCEPTION WHEN OTHERS THEN
      RAISE 'the query at line %: %', given.id, SQLERRM USING ERRCODE = SQLSTATE;
    END;
  END LOOP;
END $$;
\ir shared/q_error.sql
\ir shared/planner_trial.sql
