-- Caches fill in the first quarter of the run. After it, no backend's median may grow by a megabyte.
\set ON_ERROR_STOP on
CREATE TEMP TABLE quarters AS
SELECT pid, quarter, percentile_disc(0.5) WITHIN GROUP (ORDER BY contexts)::int AS contexts_kb,
       percentile_disc(0.5) WITHIN GROUP (ORDER BY resident)::int AS resident_kb
FROM (SELECT *, ntile(4) OVER (PARTITION BY pid ORDER BY moment) AS quarter FROM memory) m GROUP BY 1, 2;
TABLE quarters ORDER BY 1, 2;
SELECT count(*) AS cancels FROM cancels;

DO $$
BEGIN
  ASSERT EXISTS (TABLE cancels), 'nothing was cancelled';
  ASSERT all_differences() IS NULL, 'the summary table differs from its query';
  ASSERT (SELECT bool_and(late.contexts_kb - early.contexts_kb < 1024 AND late.resident_kb - early.resident_kb < 1024)
          FROM quarters early JOIN quarters late USING (pid) WHERE early.quarter = 2 AND late.quarter = 4), 'memory grew';
END $$;
