find_package(Eigen3 REQUIRED NO_MODULE)

netdesign_paper(oblivious $<BUILD_INTERFACE:Eigen3::Eigen>)
