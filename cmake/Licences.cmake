# The terms that go with an install. NOTICE.md explains them.
install(FILES LICENSE NOTICE.md cmake/copyright DESTINATION "${doc_dir}")

# Templates of most of these are compiled into our binaries, so the notices are those of the versions at hand.
foreach(package IN ITEMS libsuitesparse-dev libeigen3-dev libhwy-dev libnanoflann-dev libhypre-dev
    libmetis-dev libsundials-dev liblemon-dev pybind11-dev paraview)
  file(REAL_PATH /usr/share/doc/${package}/copyright notice)
  install(FILES "${notice}" DESTINATION "${doc_dir}/licences" RENAME ${package} OPTIONAL)
endforeach()
foreach(licence IN ITEMS GPL-3 MPL-2.0 Apache-2.0)
  install(FILES /usr/share/common-licenses/${licence} DESTINATION "${doc_dir}/licences" OPTIONAL)
endforeach()
