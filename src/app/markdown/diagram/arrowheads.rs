//! The arrowheads of a drawing: those that a frame's title has covered, and the count of all.

use std::collections::HashSet;

use boxmaid::{Cell, Role};

/// A row and a column.
type Place = (usize, usize);

/// From a cell to the one above, below, left and right of it.
const SIDES: [(isize, isize); 4] = [(-1, 0), (1, 0), (0, -1), (0, 1)];

/// The sides at which an arrowhead's box may be. `None` for any other sign.
fn sides_of(sign: &str) -> Option<&'static [(isize, isize)]> {
    match sign {
        "▲" | "△" => Some(&SIDES[..1]),
        "▼" | "▽" => Some(&SIDES[1..2]),
        "◄" | "◁" => Some(&SIDES[2..3]),
        "►" | "▷" => Some(&SIDES[3..]),
        "○" | "×" | "◆" | "◇" => Some(&SIDES),
        _ => None,
    }
}

/// The layout puts an arrowhead into a frame's upper border even where the title stands. Such a
/// head moves up into the end of its line. `sign` is what the heads at frames look like.
pub fn uncover(cells: &mut [Vec<Cell>], sign: &str) {
    for row in 1..cells.len() {
        let [.., above, current] = &mut cells[..=row] else {
            continue;
        };
        for (end, cell) in above.iter_mut().zip(current) {
            let is_covered = cell.role == Role::Arrow && sides_of(&cell.s).is_none();
            if is_covered && ["│", "┆", "┃"].contains(&end.s.as_str()) {
                end.s = sign.to_owned();
                cell.role = Role::ClusterTitle;
            }
        }
    }
}

/// How many boxes and frames have an arrowhead. Lines to one box may share theirs, so the heads
/// themselves are not counted. `None` if one is known to be covered.
pub fn count_targets(cells: &[Vec<Cell>]) -> Option<usize> {
    let mut walls = HashSet::new();
    let mut targets = 0;
    for (y, row) in cells.iter().enumerate() {
        for (x, cell) in row.iter().enumerate() {
            let sides = match (cell.role, sides_of(&cell.s)) {
                (Role::Arrow | Role::Edge, Some(sides)) => sides,
                (Role::Arrow, None) => return None,
                _ => continue,
            };
            match walls_beside((y, x), sides, cells).next() {
                Some(wall) if walls.contains(&wall) => continue,
                Some(wall) => add_box(wall, cells, &mut walls),
                None => {}
            }
            targets += 1;
        }
    }
    Some(targets)
}

fn walls_beside(
    (y, x): Place,
    sides: &[(isize, isize)],
    cells: &[Vec<Cell>],
) -> impl Iterator<Item = Place> {
    sides.iter().filter_map(move |&(down, right)| {
        let (y, x) = (y.checked_add_signed(down)?, x.checked_add_signed(right)?);
        let role = cells.get(y)?.get(x)?.role;
        let is_wall = matches!(role, Role::Node | Role::Decision | Role::Start);
        if is_wall { Some((y, x)) } else { None }
    })
}

/// Adds all cells of the box that one of its `wall`s belongs to.
fn add_box(wall: Place, cells: &[Vec<Cell>], walls: &mut HashSet<Place>) {
    let mut to_visit = vec![wall];
    while let Some(place) = to_visit.pop() {
        if walls.insert(place) {
            to_visit.extend(walls_beside(place, &SIDES, cells));
        }
    }
}
