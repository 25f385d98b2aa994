find_package(Eigen3 REQUIRED NO_MODULE)

netdesign_paper(braess $<BUILD_INTERFACE:Eigen3::Eigen> PkgConfig::netdesign_gmp)
