# The model test: random summary tables go through random steps, and after each must equal their
# plain queries. STEPS and SEED choose the run, and SHOWN how many statements a failure prints.
#
# A run is a chain of lives (TableModel/Life.pm). Each has a seed from which it can be run alone, and
# goes the same way again but for the timing of background workers.
use strict;
use warnings;
use lib 'test/server';
use List::Util qw(max min);
use PostgreSQL::Test::Utils;
use Test::More;
use Time::HiRes qw(time);
use TableModel::Checks;
use TableModel::Life;
use TableModel::Random qw(between chance);
use TableModel::Session;
use TableModel::Steps;
use TestServer qw(start_server create_database);

my $DEFAULT_STEPS = 1500;
my $steps = $ENV{STEPS} || $DEFAULT_STEPS;
my $first_seed = $ENV{SEED} // 1;
my $shown = $ENV{SHOWN} || 40;

# No step should wait for a lock, except briefly for a worker's. The sessions turn those on at times.
my $node = start_server('main', 'shared_buffers = 32MB', 'jit = off', 'lock_timeout = 30s', 'autovacuum_naptime = 5s',
    'client_min_messages = warning', 'summaries.maintenance = off', q{log_line_prefix = '%m %b: '});
create_database($node, 'model');
$node->safe_psql('model', slurp_file('test/server/TableModel/setup.sql'));

my (@log, %counts);
my @sessions = map { TableModel::Session->new($node, $_, \@log) } 0, 1;

sub describe_failure {
    my ($error, $seed, $step) = @_;
    my $first_recent = max(0, @log - $shown);
    my @definitions = grep { /summary_table_create/ } @log[ 0 .. $first_recent - 1 ];
    my $text = join "\n", @definitions, '...', @log[ $first_recent .. $#log ], '', $error;
    return $text =~ s/([0-9a-f]{16})[0-9a-f]{3000,}/$1.../gr
      . "This was step $step of the life with seed $seed. To run that alone: make model SEED=$seed STEPS=" . max($step, 1);
}

# Returns whether all steps passed.
sub run_lives {
    my ($seed, $left) = @_;
    while ($left > 0) {
        srand $seed;
        my ($next_seed, $length) = (between(1, 2**31 - 1), min($left, between(30, 150)));
        my $life = TableModel::Life->new(\@sessions, \%counts);
        my $step = 0;
        @log = ();
        my $passed = eval {
            $life->start(chance(0.85));
            $life->follow for 1 .. (chance(0.15) ? 2 : 1);
            while ($step < $length) {
                push @log, '-- step ' . ++$step;
                $life->step;
            }
            $life->finish;
            1;
        };
        if (!$passed) {
            diag(describe_failure($@, $seed, $step));
            return 0;
        }
        $life->count('lives');
        ($seed, $left) = ($next_seed, $left - $length);
    }
    return 1;
}

# The error of a check, or nothing.
sub finding_of {
    my ($check, $life, $definition) = @_;
    return eval { $check->($life, $life->session, $definition); 1 } ? '' : $@;
}

# The checks must be able to fail, so these faults are planted.
sub plant_faults {
    srand 1;
    my $life = TableModel::Life->new(\@sessions, {});
    $life->start(1);
    my $definition = $life->follow(groups => [ [ 'model.bucket(day)', [0] ] ], aggregates => ['count(*)'],
        retains => 1, where => undef, having => undef);
    my ($session, $name) = ($life->session, $definition->name);
    my $compare = sub { finding_of(\&TableModel::Checks::compare_whole, $life, $definition) };
    $session->run('SET summaries.maintenance = off');
    TableModel::Writes::insert_many($life) for 1 .. 10;
    like(finding_of(\&TableModel::Checks::check_refreshed, $life, $definition), qr/leaves pending [1-9]/,
        'a refresh that did nothing would be found');

    $session->run('CREATE OR REPLACE FUNCTION model.bucket(n int) RETURNS int IMMUTABLE RETURN n + 10');
    like($compare->(), qr/differs from the plain query/, 'the comparison finds a replaced function');
    like(finding_of(\&TableModel::Checks::verify, $life, $definition), qr/groups that differ/, 'so does verifying');
    $session->run("SELECT summary_table_refresh('$name', rebuild => true)");
    is($compare->(), '', 'a rebuild mends that');

    1 while TableModel::Changes::drop_partition($life);
    is($compare->(), '', 'the history of all partitions equals their rows');
    $session->run("DELETE FROM ${name}_history WHERE g1 = (SELECT min(g1) FROM ${name}_history)");
    like($compare->(), qr/differs from the plain query\s+missing/, 'the comparison finds lost history');
    return;
}

plant_faults();

my $start = time;
if (ok(run_lives($first_seed, $steps), "$steps steps from seed $first_seed agree with the plain query")) {
    note(sprintf '%.1f ms a step', 1000 * (time - $start) / $steps);
    note(sprintf '%7d %s', $counts{$_}, $_) for sort keys %counts;
}
# A run that only repeats a failure is too short for these.
if (Test::More->builder->is_passing && $steps >= $DEFAULT_STEPS) {
    is(join(', ', grep { !$counts{$_} } TableModel::Steps::names()), '', 'every kind of step was taken');
    cmp_ok($counts{'comparisons with rows'} / $counts{comparisons}, '>', 0.6, 'most comparisons had rows');
    cmp_ok($counts{'reads from parts alone'} / $counts{'reads explained'}, '>', 0.3, 'many reads used only parts');
}
# A worker that cannot have a lock is meant to give up.
my @troubles = grep { /terminated by signal|PANIC|summaries worker: (?:ERROR|WARNING)/ && !/due to lock timeout/ }
  split /\n/, slurp_file($node->logfile);
is(join("\n", @troubles), '', 'no process crashed, and no worker failed');

done_testing();
