\set ECHO none
-- A summary table reads no more of its source than it must, and a refresh compacts it.
BEGIN;
CREATE TABLE source AS SELECT *, '' AS note FROM few;
CALL follow('subtracted', 'SELECT part, count(*), count_min_agg(key, 16) FROM source GROUP BY 1');
CALL follow('marked', 'SELECT part, range_sample_agg(key) FROM source GROUP BY 1');
CREATE INDEX ON marked_parts (g1);
CREATE INDEX ON source (part);

-- There is a part for each of four groups, and a marker.
CREATE PROCEDURE verify_state(claim text, parts int, marked_reads int) LANGUAGE plpgsql AS $$
BEGIN
  CALL verify(claim, format($q$
    SELECT (a, b, c, d) = (%s, %1$s, 0, %s) AND all_differences() IS NULL AS ok, *
    FROM (SELECT count(*) a FROM subtracted_parts) a, (SELECT count(*) b FROM marked_parts) b,
         rows_read('TABLE subtracted', 'source') c, rows_read('TABLE marked', 'source') d $q$,
    parts, marked_reads));
END $$;

SET LOCAL enable_seqscan = off;
SET LOCAL enable_hashjoin = off;
SET LOCAL enable_mergejoin = off;
SET LOCAL jit = off;
CALL verify_state('a new table reads only its parts', 5, 0);
INSERT INTO source SELECT * FROM few WHERE part < 2;
CALL verify_state('a statement appends a part for each group', 7, 0);
UPDATE source SET note = 'x', key = key;
CALL verify_state('an update that changes nothing in use appends none', 7, 0);
DELETE FROM source WHERE i = 3;
ANALYZE source, marked_parts;
CALL verify_state('a delete has only its group read, through an index', 8, 14);
SELECT count(summary_table_refresh(name)) AS refreshed FROM followed \gset
CALL verify_state('a refresh compacts', 5, 0);
CALL verify('an index on the parts is kept up and used', $$
  SELECT summary_total(range_sample_agg) = 14 AND plan_of('SELECT * FROM marked WHERE part = 3')
    @? 'strict $.** ? (@."Index Name" == "marked_parts_g1_idx" && exists(@."Index Cond"))' AS ok
  FROM marked WHERE part = 3 $$);
DELETE FROM source WHERE part = 3;
SELECT count(summary_table_refresh(name)) AS refreshed FROM followed \gset
CALL verify_state('an emptied group leaves no part', 4, 0);
TRUNCATE source;
INSERT INTO source SELECT * FROM few;
CALL verify_state('TRUNCATE needs no rebuild', 5, 0);
REFRESH MATERIALIZED VIEW marked_parts;
CALL verify_state('parts built as in a restore are good', 5, 0);

PREPARE total AS SELECT sum(summary_total(range_sample_agg)) AS total FROM marked;
EXECUTE total \gset first_
DELETE FROM source WHERE i = 1;
EXECUTE total \gset second_
CALL verify('a kept plan notices a marked group', format('SELECT (%s, %s) = (60, 59) AS ok', :first_total, :second_total));
ROLLBACK;
