! Prints 1000 Gaussian values, read in the binary format on a little-endian machine.
! curl brings them, by way of the file gaussian.bin.
program gaussian
  use, intrinsic :: iso_fortran_env, only: real64
  implicit none
  real(real64) :: values(1000)
  integer :: unit, status

  status = 0
  call execute_command_line('curl --fail --silent --show-error --output gaussian.bin ' // &
    '"${VARIATED_URL:-http://localhost:8080}/gaussian?mu=10&sigma=2&n=1000&seed=42&format=binary"', &
    exitstat=status)
  if (status /= 0) error stop 'the download failed'

  open (newunit=unit, file='gaussian.bin', access='stream', form='unformatted', status='old')
  read (unit) values
  close (unit, status='delete')

  print '(es24.16e3)', values
end program gaussian
