--: make a name readable as the result of a GROUP BY query, and keep it current
CREATE FUNCTION summary_table_create(name text, query text) RETURNS void
  VOLATILE PARALLEL UNSAFE @c(summary_table_create);

--: compact the pending changes of a summary table
CREATE FUNCTION summary_table_refresh(name regclass) RETURNS void
  VOLATILE STRICT PARALLEL UNSAFE @c(summary_table_refresh);

--: remove a summary table and its triggers
CREATE FUNCTION summary_table_drop(name regclass) RETURNS void
  VOLATILE STRICT PARALLEL UNSAFE @c(summary_table_drop);

--: trigger that keeps a summary table current
CREATE FUNCTION summary_table_follow() RETURNS trigger
  VOLATILE PARALLEL UNSAFE @c(summary_table_follow);

--: used by summary tables to notice changed partitions and triggers
CREATE FUNCTION summary_table_layout(source regclass, token text) RETURNS bigint
  STABLE STRICT PARALLEL RESTRICTED @c(summary_table_layout);

--: used by summary tables to read their source only when they must
CREATE FUNCTION summary_table_limit(parts regclass, needed int) RETURNS bigint
  STABLE STRICT PARALLEL RESTRICTED @c(summary_table_limit);

--: used by summary tables to notice rows that a MERGE moves between partitions
CREATE FUNCTION summary_table_watch(name regclass) RETURNS regclass
  VOLATILE STRICT PARALLEL UNSAFE @c(summary_table_watch);
