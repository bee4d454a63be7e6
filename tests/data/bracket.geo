// A flat bracket of two parts, with groups that overlap, that share a number, and that have no name.
// make_msh.sh meshes it.
Point(1) = {0, 0, 0, 1};
Point(2) = {1, 0, 0, 1};
Point(3) = {3, 0, 0, 1};
Point(4) = {3, 1, 0, 1};
Point(5) = {1, 1, 0, 1};
Point(6) = {0, 1, 0, 1};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 5};
Line(5) = {5, 6};
Line(6) = {6, 1};
Line(7) = {2, 5};
Curve Loop(1) = {1, 7, 5, 6};
Plane Surface(1) = {1};
Curve Loop(2) = {2, 3, 4, -7};
Plane Surface(2) = {2};
Recombine Surface{2};

Physical Point("Tip", 9) = {4};
Physical Curve("Hot end", 1) = {6};
Physical Curve("Cold end", 2) = {3};
Physical Curve("Ends", 3) = {3, 6};
Physical Curve(7) = {7};
Physical Surface("Copper", 1) = {1};
Physical Surface("Steel", 2) = {2};
Physical Surface("All", 5) = {1, 2};
