# Custom Scan (Summarize) in new sessions, beside other transactions, and when it is cancelled.
use strict;
use warnings;
use lib 'test/server';
use PostgreSQL::Test::Utils;
use Test::More;
use TestServer qw(start_server);

# A scan must start at the first page, not where a cancelled one stopped.
my $node = start_server('main', 'autovacuum = off', 'jit = off', 'max_parallel_workers_per_gather = 0',
    'synchronize_seqscans = off');
my $summarize = qr/Custom Scan \(Summarize\)/;
my $total = 'summary_total(count_min_agg(i, 8))';

sub sql { my ($sql) = @_; return $node->safe_psql('postgres', $sql); }

# attempt() gives a statement's SQLSTATE, so that an error does not end its session.
sql(<<'SQL');
CREATE EXTENSION summaries;
CREATE TABLE numbers AS SELECT generate_series(1, 20000) AS i;
CREATE TABLE changing (i int);
CREATE TABLE totals (grp int, total float8);
ANALYZE numbers;
CREATE FUNCTION attempt(statement text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE statement;
  RETURN '00000';
EXCEPTION WHEN OTHERS OR query_canceled THEN
  RETURN SQLSTATE;
END $$;
SQL

# Each call of sql() is a new session.
my $explain = 'EXPLAIN SELECT count_min_agg(i) FROM numbers';
is(sql(q{SELECT count(*) FROM pg_settings WHERE name = 'summaries.scan'}), 0, 'a new session has not loaded the module');
like(sql($explain), $summarize, 'its first query uses the node');
like(sql("SET summaries.scan = off; $explain"), qr/\AAggregate/, 'unless it was turned off before the module was loaded');

my ($one, $two, $watcher) = map { $node->background_psql('postgres') } 1 .. 3;
my $pid = $one->query_safe('SELECT pg_backend_pid()');

sub wait_for {
    my ($condition) = @_;
    $watcher->query_safe("DO \$\$ BEGIN WHILE NOT ($condition) LOOP PERFORM pg_sleep(0.001); END LOOP; END \$\$");
    return;
}

# Sends a statement to the first session, and returns once that waits for a lock.
sub start_blocked {
    my ($statement) = @_;
    $one->query_until(qr/started\n/, "\\echo started\n$statement;\n");
    wait_for("cardinality(pg_blocking_pids($pid)) > 0");
    return;
}

sub result_of_blocked { return $one->query_until(qr/finished\n/, "\\echo finished\n") =~ s/\s*finished\s*//r; }

# The vacuum marks the pages as all visible, which the other session's changes must undo.
sub refill {
    $two->query_safe('TRUNCATE changing, totals; INSERT INTO changing SELECT generate_series(1, 1000)');
    $two->query_safe('VACUUM ANALYZE changing');
    return;
}

my $read = "SELECT $total, sum(i) FROM changing";
my ($old, $new) = ('1000|500500', '905|' . (500_500 - 50_500 + 15 + 100));
for my $level ('READ COMMITTED', 'REPEATABLE READ', 'SERIALIZABLE') {
    refill();
    $two->query_safe(<<'SQL');
BEGIN;
DELETE FROM changing WHERE i % 10 = 0;
UPDATE changing SET i = i + 1 WHERE i % 10 = 1;
INSERT INTO changing SELECT generate_series(1, 5);
SQL
    like($one->query_safe("BEGIN ISOLATION LEVEL $level; EXPLAIN $read"), $summarize, "$level: the node is used");
    is($one->query_safe($read), $old, "$level: another session's uncommitted changes are unseen");
    is($two->query_safe($read), $new, "$level: that session sees them");
    $one->query_safe("DECLARE early CURSOR FOR $read");
    $two->query_safe('COMMIT');
    is($one->query_safe('FETCH early'), $old, "$level: a cursor from before their commit does not");
    is($one->query_safe($read), $level eq 'READ COMMITTED' ? $new : $old, "$level: a later query sees what the level allows");
    $one->query_safe('COMMIT');
}

# Each transaction reads what the other writes. A conflict is found by the write if the read came
# first, and by the read if not.
for my $scan (qw(on off)) {
    for my $order ('read', 'write') {
        refill();
        my @steps = ("SELECT $total FROM changing WHERE i %% 2 <> %d", 'INSERT INTO changing VALUES (%d)');
        @steps = reverse @steps if $order eq 'write';
        $_->query_safe("BEGIN ISOLATION LEVEL SERIALIZABLE; SET LOCAL summaries.scan = $scan") for $one, $two;
        my $plan = $one->query_safe("EXPLAIN SELECT $total FROM changing WHERE i % 2 <> 0");
        is($plan =~ $summarize ? 'on' : 'off', $scan, "write skew, $order first: the node is $scan");
        for my $step (@steps) {
            $one->query_safe(sprintf $step, 0);
            $two->query_safe(sprintf $step, 1);
        }
        $one->query_safe('COMMIT');
        is($two->query_safe(q{SELECT attempt('TABLE changing'); ROLLBACK}), '40001',
            "write skew, $order first, node $scan: the second transaction fails");
    }
}

# An UPDATE that waited for a row evaluates its plan again for the row's new version. A subquery in
# FROM keeps its row for that, while a correlated one runs again, here for another group.
my %updates = (
    'in FROM' => [ "UPDATE totals t SET total = t.total + s.total
                    FROM (SELECT i / 600 AS grp, $total AS total FROM changing GROUP BY 1) s WHERE s.grp = t.grp",
                   'total = 7', '0|606' ],
    'correlated' => [ "UPDATE totals SET total = (SELECT $total FROM changing WHERE i / 600 = grp)", 'grp = 1', '1|401' ]);
for my $name (sort keys %updates) {
    my ($update, $change, $expected) = @{ $updates{$name} };
    refill();
    $two->query_safe("INSERT INTO totals VALUES (0, 0)");
    like($one->query_safe("EXPLAIN $update"), $summarize, "a summary $name: the UPDATE uses the node");
    $two->query_safe("BEGIN; UPDATE totals SET $change");
    start_blocked($update);
    $two->query_safe('COMMIT');
    result_of_blocked();
    is($one->query_safe('TABLE totals'), $expected, "a summary $name: the recheck uses the row's new version");
}

# pause() waits for a lock that the second session holds, so a cancel comes at a known point.
sql(<<'SQL');
CREATE FUNCTION pause(i int, at int) RETURNS int STABLE LANGUAGE plpgsql AS $$
BEGIN
  IF i = at THEN
    PERFORM pg_advisory_xact_lock(1);
  END IF;
  RETURN i;
END $$;
SQL
$two->query_safe('SELECT pg_advisory_lock(1)');
$one->query_safe(q{SET work_mem = '64kB'});
my $files = 'SELECT count(*) > 0 FROM pg_ls_tmpdir()';

# The arguments of a spilled row are evaluated only when it is read back.
for my $case (
    [ 'scanning', 'f', 'SELECT count_min_agg(i) FROM numbers WHERE pause(i, 10000) > 0' ],
    [ 'spilling', 't', 'SELECT count_min_agg(i) FROM numbers WHERE pause(i, 19000) > 0 GROUP BY i % 500' ],
    [ 'reading spilled rows', 't', 'SELECT count_min_agg(pause(i, 19499)) FROM numbers GROUP BY i % 500' ],
    [ 'finishing', 't', 'SELECT count_min_agg(i), pause(min(i), 400) FROM numbers GROUP BY i % 500' ])
{
    my ($phase, $has_files, $query) = @$case;
    like($one->query_safe("BEGIN; EXPLAIN $query"), $summarize, "$phase: the node is used");
    start_blocked("SELECT attempt('$query')");
    is($watcher->query_safe($files), $has_files, "$phase: it has temporary files only if it spills");
    $watcher->query_safe("SELECT pg_cancel_backend($pid)");
    is(result_of_blocked(), '57014', "$phase: a cancel stops it");
    is($one->query_safe("$files; SELECT $total FROM numbers; COMMIT"), "f\n20000", "$phase: no file is left, and the session works");
}

# There the wait for the lock noticed the cancel. Here only the node can: a built-in function sends
# it, and the query fails in another way if it goes on to the last row or group.
my $cancel = 'pg_cancel_backend(pg_backend_pid())';
for my $case (
    [ 'scanning', "SELECT count_min_agg(i) FROM numbers WHERE CASE i WHEN 10000 THEN $cancel ELSE 1 / (20000 - i) >= 0 END" ],
    [ 'spilling', "SELECT count_min_agg(i) FROM numbers WHERE CASE i WHEN 19000 THEN $cancel ELSE 1 / (20000 - i) >= 0 END GROUP BY i % 500" ],
    [ 'finishing', "SELECT count_min_agg(i, 1) FROM numbers GROUP BY i % 3 HAVING CASE min(i) WHEN 1 THEN NOT $cancel ELSE 1 / (3 - min(i)) < 0 END" ])
{
    my ($phase, $query) = @$case;
    like($one->query_safe("EXPLAIN $query"), $summarize, "$phase, with no wait: the node is used");
    is($one->query_safe("SELECT attempt('$query')"), '57014', "$phase, with no wait: the node notices a cancel");
}

# In these plans only workers read the table. nap() sleeps late in the scan.
sql(<<'SQL');
CREATE TABLE thirds (i int, third int, few int) PARTITION BY LIST (third);
CREATE TABLE third_0 PARTITION OF thirds FOR VALUES IN (0);
CREATE TABLE third_1 PARTITION OF thirds FOR VALUES IN (1);
CREATE TABLE third_2 PARTITION OF thirds FOR VALUES IN (2);
INSERT INTO thirds SELECT i, i % 3, i % 50 FROM generate_series(1, 60000) i;
ANALYZE thirds;
CREATE FUNCTION nap(i int) RETURNS bool STABLE PARALLEL SAFE COST 1 LANGUAGE plpgsql
AS $$ BEGIN RETURN i <> 59000 OR pg_sleep(600) IS NULL; END $$;
SQL
my $parallel = 'SET max_parallel_workers_per_gather = 2; SET parallel_setup_cost = 0;
                SET min_parallel_table_scan_size = 0; SET parallel_leader_participation = off;
                SET seq_page_cost = 0; SET cpu_tuple_cost = 0.0001';
$_->query_safe($parallel) for $one, $two;
for my $case ([ 'pages', '' ], [ 'groups', 'GROUP BY few' ], [ 'partitions', 'GROUP BY third' ]) {
    my ($split, $grouping) = @$case;
    my $query = "SELECT count_min_agg(i) FROM thirds WHERE nap(i) $grouping";
    like($one->query_safe("EXPLAIN $query"), qr/Split By: $split/, "split by $split: that is the plan")
      or next;
    $one->query_until(qr/started\n/, "\\echo started\nSELECT attempt('$query');\n");
    wait_for(q{SELECT count(*) > 0 FROM pg_stat_clear_snapshot(), pg_stat_activity WHERE wait_event = 'PgSleep' AND leader_pid IS NOT NULL});
    $watcher->query_safe("SELECT pg_cancel_backend($pid)");
    is(result_of_blocked(), '57014', "split by $split: a cancel stops it");
    is($one->query_safe($files), 'f', "split by $split: no file is left");

    $query = "SELECT summary_total(count_min_agg(i)) FROM thirds $grouping";
    like($one->query_safe("EXPLAIN $query"), qr/Split By: $split/, "split by $split: so is that of the write skew");
    $_->query_safe("BEGIN ISOLATION LEVEL SERIALIZABLE; $query") for $one, $two;
    $_->query_safe('INSERT INTO thirds VALUES (0, 0)') for $one, $two;
    $one->query_safe('COMMIT');
    is($two->query_safe(q{SELECT attempt('TABLE thirds'); ROLLBACK}), '40001', "split by $split: write skew fails");
}

$_->quit for $one, $two, $watcher;

# A summary table plans its own query as it is read, so only auto_explain shows that.
my $plans;
$node->psql('postgres', <<'SQL', stderr => \$plans, on_error_die => 1);
SET summaries.maintenance = off;
CREATE TABLE ticks AS SELECT timestamp '2026-01-01' + i * interval '4 s' AS at, i FROM numbers;
ANALYZE ticks;
SELECT summary_table_create('ticks_by_hour', $$SELECT date_trunc('hour', at), distinct_counter_agg(i) FROM ticks GROUP BY 1$$);
DELETE FROM ticks WHERE i % 100 = 0;
LOAD 'auto_explain';
SET auto_explain.log_min_duration = 0; SET auto_explain.log_nested_statements = on; SET auto_explain.log_level = notice;
TABLE ticks_by_hour;
SQL
like($plans, $summarize, 'the stale groups of a summary table are read by the node');

$node->stop;
done_testing();
