--: an estimate, and bounds that hold the truth at the confidence asked for
CREATE TYPE summary_bounds AS (estimate float8, low float8, high float8);

CREATE TYPE summary_constraint;

--: I/O
CREATE FUNCTION summary_constraint_in(cstring) RETURNS summary_constraint
  IMMUTABLE STRICT @c(summary_constraint_in);

--: I/O
CREATE FUNCTION summary_constraint_out(summary_constraint) RETURNS cstring
  IMMUTABLE STRICT @c(summaries_out);

--: I/O
CREATE FUNCTION summary_constraint_recv(internal) RETURNS summary_constraint
  IMMUTABLE STRICT @c(summary_constraint_recv);

--: I/O
CREATE FUNCTION summary_constraint_send(summary_constraint) RETURNS bytea
  IMMUTABLE STRICT @c(summaries_send);

--: a constraint for range_sum, made by summary_prefix or summary_all
CREATE TYPE summary_constraint (
  INPUT = summary_constraint_in, OUTPUT = summary_constraint_out,
  RECEIVE = summary_constraint_recv, SEND = summary_constraint_send, STORAGE = extended);

--: constraint that admits every value of a dimension, and NULL
CREATE FUNCTION summary_all() RETURNS summary_constraint
  IMMUTABLE @c(summary_all);

--: constraint that admits the text that starts with a prefix
CREATE FUNCTION summary_prefix(prefix text) RETURNS summary_constraint
  IMMUTABLE STRICT @c(summary_prefix);

--: constraint that admits the arrays that start with a prefix
CREATE FUNCTION summary_prefix(prefix anyarray) RETURNS summary_constraint
  STABLE STRICT @c(summary_prefix);

--: planner support that loads the module, so that it can offer its scan node
CREATE FUNCTION summary_step_support(internal) RETURNS internal
  IMMUTABLE STRICT @c(summary_step_support);
