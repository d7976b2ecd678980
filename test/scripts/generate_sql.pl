# The two scripts that generate the extension's SQL.
use strict;
use warnings;
use File::Temp;
use IPC::Run;
use Test::More;

# Runs a script on files with these contents, which are called 1.sql, 2.sql and so on.
sub run_awk {
    my ($script, @contents) = @_;
    my $folder = File::Temp->newdir;
    my @files = map { "$folder/$_.sql" } 1 .. @contents;
    for my $at (0 .. $#files) {
        open my $file, '>', $files[$at] or die "$!\n";
        print {$file} $contents[$at];
        close $file or die "$!\n";
    }
    my ($output, $error) = ('', '');
    return IPC::Run::run([ 'awk', '-f', "scripts/$script", @files ], \undef, \$output, \$error) ? $output : "refused: $error";
}

sub joined { return run_awk('join-sql.awk', map { s/;/\n/gr } @_) =~ s/\n+/;/gr }

for my $outer (qw(yes no)) {
    for my $inner (qw(yes no)) {
        is(joined("\@set a=$outer b=$inner;\@if a;1;\@if b;2;\@end;3;\@end;4;"),
            $outer eq 'no' ? '4;' : $inner eq 'no' ? '1;3;4;' : '1;2;3;4;', "nested conditions: $outer, $inner");
    }
}
is(joined('@if a;1;@end;2;'), '2;', 'an unset flag is no');
is(joined('@set a=yes;@include 2.sql a=no;@include 2.sql;', '@if a;1;@end;2;'), '2;1;2;', 'a part takes its own flags');
my %refusals = (
    '@set a=off;@if a;@end;' => 'must be yes or no',
    '@set a=;@if a;@end;' => 'must be yes or no',
    '@if a b;@end;' => 'takes one name',
    '@if a;' => 'without @end',
    '@end;' => 'without @if',
    '@set a=yes;@if a;@else;@end;' => 'unknown directive',
    '@set linear;' => 'expected name=value',
    '@a@;' => 'no parameter a',
    '@include 9.sql;' => 'cannot read');
like(joined($_), qr/^refused: .*\Q$refusals{$_}/, "refused: $_") for sort keys %refusals;

sub update { return run_awk('update-sql.awk', @_) =~ s/^\\echo.*\n\n//r }

my $table = "CREATE TABLE t (\n  a int);\n";
my $function = "CREATE FUNCTION f(a int) RETURNS int\n  STABLE AS \$\$ SELECT 1;\n\$\$;\n";
my $comment = "COMMENT ON FUNCTION f(a int) IS 'one';\n";
my $old = $table . $function . $comment;
my $overload = $function =~ s/a int/a text/r;
is(update($old, $old), '', 'nothing has changed');
is(update($old, $overload . $old), $overload, 'a new statement is added');
is(update($old, $old =~ s/STABLE/IMMUTABLE/r), $function =~ s/STABLE/IMMUTABLE/r =~ s/CREATE/CREATE OR REPLACE/r,
    'a changed function is replaced');
is(update($old, $old =~ s/one/two/r), $comment =~ s/one/two/r, 'so is a comment');
like(update($old, $table), qr/^refused: .*gone.*CREATE FUNCTION f/s, 'a function may not vanish');
like(update($old, $old =~ s/f\(a /f(b /gr), qr/^refused: .*CREATE FUNCTION f/s, 'nor rename an argument');
my $wider = $old =~ s/  a int/  a int, b int/r;
like(update($old, $wider), qr/^refused: .*CREATE TABLE t/s, 'a table cannot be replaced');
my $by_hand = "--replaces: CREATE TABLE t (\nALTER TABLE t ADD b int;\n";
is(update($old, $wider . $overload, $by_hand), $by_hand . $overload, 'except by hand');
like(update($old, $old, "--replaces: CREATE TABLE u\n"), qr/^refused: .*no statement/, 'which must name a statement');
done_testing();
