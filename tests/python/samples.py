from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DEPOTS = """
sets i /north, south/, j /a, b, c/;
parameter rent(i) /north 9, south 7/;
table cost(i,j)
         a  b  c
  north  1  4  9
  south  8  5  2 ;
master binary variable open(i);
sub positive variable serve(i,j);
variable z;
equations total, demand(j), link(i,j);
total..     z =e= sum(i, rent(i)*open(i)) + sum((i,j), cost(i,j)*serve(i,j));
demand(j).. sum(i, serve(i,j)) =e= 1;
link(i,j).. serve(i,j) =l= open(i);
model depots /all/;
solve depots minimizing z using mip;
"""
# Cornuejols and Dawande's market split: a solution comes at once, and the proof takes hours.
ENDLESS = """sets i /1*6/, j /1*50/; parameter a(i,j); a(i,j) = uniformint(0, 99);
master binary variable y(j); sub positive variables over(i), under(i); variable z; equations total, split(i);
total.. z =e= sum(i, over(i) + under(i));
split(i).. sum(j, a(i,j)*y(j)) + under(i) - over(i) =e= floor(sum(j, a(i,j))/2);
model m /all/; solve m minimizing z using mip;"""


def programs_in(folder):
    """The running processes of bmc that have this working folder."""
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            if (process / "exe").readlink().name == "bmc" and (process / "cwd").readlink() == Path(folder).resolve():
                found.append(int(process.name))
        except OSError:
            continue
    return found
