# The life of an event table: pg_partman makes and removes its partitions under writers and readers,
# and summary tables with retain=on lose and double nothing. Without pg_partman, plain DDL does that.
use strict;
use warnings;
use lib 'test/server';
use File::Basename qw(basename);
use File::Copy qw(copy);
use PostgreSQL::Test::Utils;
use Test::More;
use TableLoad qw(start_table_server connection same_rows start_program tables_read upgraded_server wait_until);

my $node = start_table_server('old');
my $folder = PostgreSQL::Test::Utils::tempdir;

# pg_partman is plain SQL, so the files of another server's package do for this throwaway one.
sub partman_version {
    my $available = q{SELECT default_version FROM pg_available_extensions WHERE name = 'pg_partman'};
    my $scripts = $node->safe_psql('postgres', q{SELECT setting FROM pg_config WHERE name = 'SHAREDIR'}) . '/extension';
    my ($control) = reverse glob '/usr/share/postgresql/*/extension/pg_partman.control';
    if ($control && !$node->safe_psql('postgres', $available)) {
        copy($_, "$scripts/" . basename($_)) for grep { !/--.*--/ } glob $control =~ s/\.control$/*/r;
    }
    return $node->safe_psql('postgres', $available);
}
my $partman = partman_version();
SKIP: {
    skip 'pg_partman is not installed, so plain DDL stands in for it', 1 unless $partman;
    pass("pg_partman $partman manages the partitions");
}

# One subtracts, and one has stale groups.
my %queries = (
    totals => 'SELECT tick, late, count(*) AS n, sum(amount) AS total, count_min_agg(amount, 8) AS s FROM events GROUP BY 1, 2',
    peaks => 'SELECT tick, late, count(*) AS n, max(gate(amount)) AS most, distinct_counter_agg(amount, 16) AS s FROM events GROUP BY 1, 2');
my @names = sort keys %queries;
my $kept = join ' UNION ALL ', map { "SELECT '$_' AS name, late, t::text AS content FROM $_ t" } @names;
my $truth = join ' UNION ALL ', map { "SELECT '$_', late, t::text FROM (@{[ $queries{$_} =~ s/events/shadow/r ]}) t" } @names;

# A partition has ten ticks. Each turn moves the clock on by ten, which makes one partition and
# removes the one that is thirty behind. `shadow` keeps every row. A worker waits at a negative amount.
sub create_events {
    my ($database, $detaches) = @_;
    my $removal = $detaches ? 'ALTER TABLE events DETACH PARTITION' : 'DROP TABLE';
    my $partitions = $partman ? <<"PARTMAN" : <<"DDL";
CREATE SCHEMA partman;
CREATE EXTENSION pg_partman SCHEMA partman;
SELECT partman.create_parent('public.events', 'tick', p_interval => '10', p_premake => 4@{[ $partman =~ /^4/ ? ", p_type => 'native'" : '' ]});
UPDATE partman.part_config SET retention = '30', retention_keep_table = '$detaches';
CREATE FUNCTION maintain() RETURNS void LANGUAGE sql AS 'SELECT partman.run_maintenance(p_analyze => false)';
PARTMAN
@{[ map { "CREATE TABLE events_p$_ PARTITION OF events FOR VALUES FROM ($_) TO ($_ + 10);" } 0, 10, 20, 30, 40 ]}
CREATE FUNCTION maintain() RETURNS void LANGUAGE plpgsql AS \$\$
BEGIN
  EXECUTE format('$removal events_p%s', now - 40) FROM clock;
  EXECUTE format('CREATE TABLE events_p%s PARTITION OF events FOR VALUES FROM (%1\$s) TO (%1\$s + 10)', now + 10) FROM clock;
END \$\$;
DDL
    $node->safe_psql('postgres', "CREATE DATABASE $database");
    $node->safe_psql($database, <<'SQL' . $partitions . <<"SQL");
CREATE EXTENSION summaries;
CREATE TABLE events (tick int NOT NULL, late bool, writer int, amount int) PARTITION BY RANGE (tick);
CREATE TABLE shadow AS SELECT i % 31 AS tick, i % 2 = 0 AS late, i % 3 AS writer, i AS amount FROM generate_series(1, 300) i;
CREATE TABLE clock AS SELECT 30 AS now;
CREATE SEQUENCE latest_clock START 30;
CREATE SEQUENCE progress;
CREATE FUNCTION complain(fault text) RETURNS void LANGUAGE plpgsql AS 'BEGIN RAISE USING MESSAGE = fault; END';
CREATE FUNCTION gate(value int) RETURNS int IMMUTABLE LANGUAGE plpgsql SET lock_timeout = 0 AS $$
BEGIN
  IF value < 0 AND current_setting('application_name') = '' THEN PERFORM pg_advisory_xact_lock_shared(1); END IF;
  RETURN value;
END $$;
SQL
@{[ map { "SELECT summary_table_create('$_', '$queries{$_}', 'retain=on');" } @names ]}
INSERT INTO events TABLE shadow;
CREATE VIEW faults AS WITH kept AS ($kept), truth AS ($truth)
(TABLE kept EXCEPT ALL TABLE truth) UNION ALL (TABLE truth EXCEPT ALL TABLE kept);
SQL
    return;
}

sub insert {
    my ($rows) = @_;
    return "WITH added AS (INSERT INTO events $rows RETURNING *) INSERT INTO shadow TABLE added;";
}

# Late rows are in the partition that goes next, and the others in the last ten ticks.
my $tick = '(SELECT now - :back - 20 * :late FROM clock)';
my $own = "writer = :client_id AND tick = $tick AND late = (:late = 1) AND amount % 2 = 0";
my $choose = "\\set back random(1, 10)\n\\set late random(0, 1)\n\\set amount random(1, 1000)\n";

# The history that a snapshot sees is the present one. So a reader leaves out the groups that may
# have been written to since its snapshot and then retained: late ones, and after three turns any.
my $compare = <<'SQL';
SELECT now, (SELECT count(*) FROM faults WHERE NOT late) AS faults FROM clock \gset
SELECT complain(:faults || ' rows differ') FROM latest_clock WHERE :faults > 0 AND last_value < :now + 30;
SQL
my %scripts = (
    'insert@10' => $choose . insert("SELECT $tick, :late = 1, :client_id, :amount + i FROM generate_series(1, 3) i"),
    'delete@2' => $choose . "WITH gone AS (DELETE FROM events WHERE $own) DELETE FROM shadow WHERE $own;",
    'update@2' => $choose . "WITH changed AS (UPDATE events SET amount = :amount WHERE $own) UPDATE shadow SET amount = :amount WHERE $own;",
    'read@1' => $compare,
    'read_late@1' => "BEGIN ISOLATION LEVEL REPEATABLE READ;\nSELECT 1;\n\\sleep 20 ms\n${compare}COMMIT;");
append_to_file("$folder/" . s/@.*//r, "$scripts{$_}\nSELECT nextval('progress');\n") for keys %scripts;

# It runs until its sessions are ended.
my $seed = 0;
sub start_load {
    my ($database) = @_;
    local $ENV{PGAPPNAME} = 'load';
    return start_program([ 'pgbench', '--no-vacuum', '--client=3', '--transactions=1000000', '--random-seed=' . ++$seed,
            (map { "--file=$folder/$_" } sort keys %scripts), $node->connstr($database) ]);
}

# Waits for some of its transactions.
my $let_load_run = <<'SQL';
DO $$
DECLARE
  goal bigint := nextval('progress') + 40;
  deadline timestamptz := clock_timestamp() + '3 min';
BEGIN
  WHILE (SELECT last_value FROM progress) < goal LOOP
    ASSERT clock_timestamp() < deadline, 'the load has stopped';
    PERFORM pg_sleep(0.005);
  END LOOP;
END $$;
SQL
my $turn = "$let_load_run BEGIN; UPDATE clock SET now = now + 10; SELECT setval('latest_clock', now) FROM clock;"
  . insert('SELECT now, false, -1, 1 FROM clock') . 'SELECT maintain(); COMMIT;';

sub errors_in { return join '', grep { /ERROR:/ } split /^/, $_[0] }

sub is_right {
    my ($database, $claim) = @_;
    local $Test::Builder::Level = $Test::Builder::Level + 1;
    return same_rows(connection($node, $database), $kept, $truth, $claim);
}

sub lives_on {
    my ($database, $turns, $name) = @_;
    my $sql = connection($node, $database);
    my $oldest = $sql->('SELECT now - 30 FROM clock') + 10 * $turns;
    my $end_of_load = start_load($database);
    my (undef, undef, $messages) = $node->psql($database, $turn x $turns . $let_load_run);
    is($messages, '', "$name: partitions come and go with no error or warning");
    is($sql->(q{SELECT count(pg_terminate_backend(pid, 60000)) FROM pg_stat_activity WHERE application_name = 'load'}), 3,
        "$name: every client lasts to the end");
    is(errors_in(($end_of_load->())[1]), '', "$name: no write fails, and every reader agrees");
    is($sql->('SELECT min(tick) FROM events'), $oldest, "$name: the old rows have left the source");
    is_right($database, "$name: nothing is lost or doubled");
    $sql->('SELECT summary_table_refresh(name, rebuild => true) FROM summary_tables');
    is(tables_read($sql, @names), 0, "$name: a rebuild summarises all partitions");
    is_right($database, "$name: and keeps the history");
    return;
}

create_events('detaching', 1);
lives_on('detaching', 6, 'detaching');
is($node->safe_psql('detaching', 'SELECT count(*) FROM events_p0'), $node->safe_psql('detaching', 'SELECT sum(n) FROM totals WHERE tick < 10'),
    'detaching: the partitions are still there');
create_events('dropping', 0);
lives_on('dropping', 6, 'dropping');
is($node->safe_psql('dropping', q{SELECT to_regclass('events_p0')}), '', 'dropping: the partitions are gone');

# At the crash, a refresh of `totals` waits for a locked part, and a worker for `peaks` is at the gate.
# Each has removed parts and not yet put their merge in their place.
my $sql = connection($node, 'dropping');
my $no_worker = q{SELECT count(*) = 0 FROM pg_stat_activity WHERE backend_type = 'summaries worker'};
wait_until($node, 'dropping', $no_worker);
my $doorman = $node->background_psql('dropping');
$doorman->query_safe('SET summaries.maintenance = off;'
      . insert('SELECT now + i, false, -1, a FROM clock, generate_series(0, 9) i, unnest(ARRAY[-1, 5000]) a') x 2 . <<'SQL');
WITH gone AS (DELETE FROM events WHERE amount = 5000) DELETE FROM shadow WHERE amount = 5000;
BEGIN;
SELECT pg_advisory_lock(1), count(*) FROM (SELECT FROM totals_parts WHERE tick = (SELECT now + 9 FROM clock) FOR SHARE) locked;
SQL
$sql->('TABLE peaks');
my $end_of_refresh = start_program([ 'psql', '-X', q{--command=SELECT summary_table_refresh('totals')}, $node->connstr('dropping') ]);
wait_until($node, 'dropping', 'SELECT count(*) = 2 FROM pg_locks WHERE NOT granted');
my $end_of_load = start_load('dropping');
$sql->($let_load_run);
for my $case ([ totals => 'client backend' ], [ peaks => 'summaries worker' ]) {
    my ($name, $process) = @{$case};
    is($sql->("SELECT DISTINCT backend_type FROM ${name}_parts p JOIN pg_locks l ON l.transactionid = p.xmax AND granted
        JOIN pg_stat_activity USING (pid) WHERE wait_event_type = 'Lock'"),
        $process, "a $process is in the middle of compacting $name");
}
$sql->("CHECKPOINT; $let_load_run");
$node->stop('immediate');
is(errors_in(($end_of_load->())[1]), '', 'writers and readers pass them until the crash');
$end_of_refresh->();
$doorman->{run}->kill_kill;
$node->start;
like(slurp_file($node->logfile), qr/redo done/, 'the server recovers');
is_right('dropping', 'a crash during compaction loses and doubles nothing');
lives_on('dropping', 2, 'after the crash');

# The dump is taken under load.
$end_of_load = start_load('dropping');
$sql->($let_load_run);
$node->command_ok([ 'pg_dump', '--format=custom', "--file=$folder/dump", 'dropping' ], 'pg_dump');
$sql->(q{SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE application_name = 'load'; CREATE DATABASE restored});
$end_of_load->();
$node->command_ok([ 'pg_restore', '--exit-on-error', '--dbname=restored', "$folder/dump" ], 'pg_restore');
is_right('restored', 'a dump and restore loses and doubles nothing');
lives_on('restored', 2, 'after the restore');

$node->safe_psql('postgres', 'DROP DATABASE restored; DROP DATABASE detaching');
$node = upgraded_server($node);
is_right('dropping', 'pg_upgrade loses and doubles nothing');
lives_on('dropping', 2, 'after pg_upgrade');

$node->stop;
done_testing();
