-- One overload of an aggregate. Parameters, besides those of type.sql:
--   name, arguments  its signature
--   step             its transition function
--   verb             starts its comment

--: aggregate transition function
CREATE FUNCTION @step@(internal, @arguments@) RETURNS internal
  @merges@ @c(@step@);

--: @verb@ a @type@
CREATE AGGREGATE @name@(@arguments@) (
  SFUNC = @step@, STYPE = internal, SSPACE = @space@, FINALFUNC = @type@_final,
  COMBINEFUNC = @type@_combine, SERIALFUNC = @type@_serial, DESERIALFUNC = @type@_deserial,
  PARALLEL = SAFE);
