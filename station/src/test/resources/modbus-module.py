"""pymodbus's server on loopback, with 64 coils that drop when nothing is written for two seconds, as a module's watchdog has it."""
import sys
import time

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server import StartTcpServer


class Watched(ModbusSequentialDataBlock):
    written = 0

    def setValues(self, address, values):
        self.drop_if_silent()
        self.written = time.monotonic()
        super().setValues(address, values)

    def getValues(self, address, count=1):
        self.drop_if_silent()
        return super().getValues(address, count)

    def drop_if_silent(self):
        if time.monotonic() - self.written > 2:
            self.values = [False] * 64


module = ModbusSlaveContext(co=Watched(0, [False] * 64), zero_mode=True)
StartTcpServer(context=ModbusServerContext(module), address=("127.0.0.1", int(sys.argv[1])), allow_reuse_address=True)
