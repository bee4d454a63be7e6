// An angle bracket with a fillet and three holes, in millimetres.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 80, 50, 8};
Box(2) = {0, 0, 0, 8, 50, 60};
BooleanUnion(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
inner() = Curve In BoundingBox{7, -1, 7, 9, 51, 9};
body() = Fillet{3}{inner()}{10};
Cylinder(10) = {55, 13, -1, 0, 0, 12, 4};
Cylinder(11) = {55, 37, -1, 0, 0, 12, 4};
Cylinder(12) = {-1, 25, 40, 12, 0, 0, 10};
BooleanDifference{Volume{body(0)}; Delete;}{Volume{10, 11, 12}; Delete;}
Mesh.MeshSizeFromCurvature = 14;
Mesh.MeshSizeMax = 6;
Mesh.StlAngularDeflection = 0.25;
Mesh.StlLinearDeflection = 0.05;
