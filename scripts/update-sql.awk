# Writes the script that updates one version of the extension to the next, on standard output:
#
#   awk -f update-sql.awk OLD.sql NEW.sql [BY_HAND.sql]
#
# It has each statement of NEW that OLD lacks, in NEW's order. A function, aggregate, view or comment
# that has changed is replaced. Any other statement of OLD that is gone or changed is an error, unless
# BY_HAND deals with it. That file comes first in the result, and says so in lines such as
#
#   --replaces: CREATE TABLE summary_samples
#
# which take the statements that start so out of both OLD and NEW.

function die(message) {
  print "update-sql: " message > "/dev/stderr"
  exit 1
}

# Fills `list` with a script's statements, and returns their number. A statement ends at a
# semicolon that ends a line, outside any $$ quotes.
function read_statements(file, list,    line, status, text, count, quoted) {
  while ((status = (getline line < file)) > 0) {
    if (text == "" && line ~ /^(\\echo|--|$)/) continue
    text = text line "\n"
    quoted = (quoted + gsub(/\$\$/, "&", line)) % 2
    if (quoted || line !~ /;$/) continue
    list[++count] = text
    text = ""
  }
  if (status < 0) die("cannot read " file)
  if (text != "") die(file " ends inside a statement")
  close(file)
  return count
}

# Equal for two versions of a statement if the later can replace the earlier.
function subject(statement) {
  if (statement ~ /^CREATE (FUNCTION|AGGREGATE) /) return substr(statement, 1, index(statement, ")"))
  if (match(statement, /^CREATE VIEW [a-z_]+/)) return substr(statement, 1, RLENGTH)
  if (statement ~ /^COMMENT ON /) return substr(statement, 1, index(statement, " IS '"))
  return statement
}

function is_by_hand(statement,    start) {
  for (start in by_hand) {
    if (index(statement, start) == 1) return by_hand[start] = 1
  }
  return 0
}

function copy_by_hand(file,    line, status) {
  while ((status = (getline line < file)) > 0) {
    if (line ~ /^--replaces: ./) by_hand[substr(line, 13)] = 0
    print line
  }
  if (status < 0) die("cannot read " file)
}

BEGIN {
  print "\\echo Use \"ALTER EXTENSION summaries UPDATE\" to load this file. \\quit\n"
  if (ARGC > 3) copy_by_hand(ARGV[3])
  old_count = read_statements(ARGV[1], old)
  new_count = read_statements(ARGV[2], new)
  for (i = 1; i <= old_count; i++) released[subject(old[i])] = old[i]

  for (i = 1; i <= new_count; i++) {
    statement = new[i]
    name = subject(statement)
    stays[name] = 1
    if (is_by_hand(statement) || (name in released && released[name] == statement)) continue
    if (name in released) sub(/^CREATE /, "CREATE OR REPLACE ", statement)
    printf "%s", statement
  }
  for (i = 1; i <= old_count; i++) {
    if (!is_by_hand(old[i]) && !(subject(old[i]) in stays))
      die("this released statement is gone, or has changed and cannot be replaced:\n" old[i])
  }
  for (start in by_hand) {
    if (!by_hand[start]) die("no statement starts with: " start)
  }
}
