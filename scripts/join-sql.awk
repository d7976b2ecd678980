# Expands src/sql/summaries.sql into the extension script, on standard output.
#
#   @include FILE name=value "name=a value" ...   inserts a part, with these parameters set in it
#   @set name=value ...                           sets parameters for the rest of this part
#   @if name ... @end                             lines that count only if the parameter is set
#   @name@                                        a parameter's value
#   @c(symbol)                                    the end of a C function, by default PARALLEL SAFE
#   `name`                                        "name", which a quoted value cannot hold
#   --: text                                      the COMMENT ON of the object created next
#
# Other comment lines are left out.

function die(message) {
  print "join-sql: " message > "/dev/stderr"
  exit 1
}

# `scope` holds the parameters as "\nname=value" each, the latest first.
function substitute(line, scope,    name, at, value) {
  while (match(line, /@[a-z_]+@/)) {
    name = substr(line, RSTART + 1, RLENGTH - 2)
    at = index(scope, "\n" name "=")
    if (at == 0) die("no parameter " name " in: " line)
    value = substr(scope, at + length(name) + 2)
    value = substr(value, 1, index(value "\n", "\n") - 1)
    line = substr(line, 1, RSTART - 1) value substr(line, RSTART + RLENGTH)
  }
  return line
}

function assign(words, scope,    word) {
  while (match(words, /"[^"]*"|[^ "]+/)) {
    word = substr(words, RSTART, RLENGTH)
    words = substr(words, RSTART + RLENGTH)
    gsub(/"/, "", word)
    scope = "\n" word scope
  }
  return scope
}

# What COMMENT ON calls the object that a line starts to create.
function object(line) {
  sub(/^CREATE /, "", line)
  if (match(line, /^(TYPE|TABLE|VIEW) [a-z_]+/)) return substr(line, 1, RLENGTH)
  line = substr(line, 1, index(line, ")"))
  gsub(/ DEFAULT [^,)]+/, "", line)
  return line
}

function expand(file, scope,    line, status, part, comment, target, skipping) {
  while ((status = (getline line < file)) > 0) {
    if (line ~ /^@(if |end$)/) {
      skipping = line != "@end" && index(scope, "\n" substr(line, 5) "=") == 0
      continue
    }
    if (skipping || line ~ /^--( |$)/) continue
    line = substitute(line, scope)
    if (line ~ /^@set /) {
      scope = assign(substr(line, 6), scope)
    } else if (line ~ /^@include /) {
      split(line, part, " ")
      expand(folder part[2], assign(substr(line, 10 + length(part[2])), scope))
      print ""
    } else if (line ~ /^--: /) {
      comment = substr(line, 5)
      gsub(/'/, "''", comment)
    } else {
      if (match(line, /@c\([a-z0-9_]+\)/)) {
        line = substr(line, 1, RSTART - 1) (index(line, "PARALLEL") ? "" : "PARALLEL SAFE ") \
          "LANGUAGE c AS 'MODULE_PATHNAME', '" \
          substr(line, RSTART + 3, RLENGTH - 4) "'" substr(line, RSTART + RLENGTH)
      }
      gsub(/`/, "\"", line)
      if (comment != "" && target == "") target = object(line)
      print line
      if (target != "" && line ~ /;$/) {
        print "COMMENT ON " target " IS '" comment "';"
        comment = target = ""
      }
    }
  }
  if (status < 0) die("cannot read " file)
  close(file)
}

BEGIN {
  folder = ARGV[1]
  sub(/[^\/]*$/, "", folder)
  expand(ARGV[1], "")
}
