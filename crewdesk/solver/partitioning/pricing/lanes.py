"""Sixteen numbers that kernels add and compare as one, with the processor's vector instructions.

numba vectorises only long loops, so these are written in LLVM's own vector type, which it lowers
to whatever the processor has.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, overload, register_model
from numpy.typing import NDArray

LANES = 16
Lanes = Any  # only a kernel can hold one
Rows = NDArray[np.float32]  # [row, lane], contiguous

_VECTOR = ir.VectorType(ir.FloatType(), LANES)
_INDEX = ir.IntType(32)


class _LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__("Lanes")


_LANES = _LanesType()


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _VECTOR)


def rows(count: int) -> Rows:
    """Room for so many, each on one cache line."""
    raw = np.empty((count + 1) * LANES, dtype=np.float32)
    skip = -raw.ctypes.data % (4 * LANES) // 4
    return raw[skip : skip + count * LANES].reshape(count, LANES)


def _address(context: Any, builder: Any, kind: Any, array: Any, row: Any, row_kind: Any) -> Any:
    data = cgutils.create_struct_proxy(kind)(context, builder, value=array).data
    return builder.gep(
        builder.bitcast(data, _VECTOR.as_pointer()),
        [context.cast(builder, row, row_kind, types.intp)],
    )


def _shuffled(builder: Any, vector: Any, order: list[int]) -> Any:
    return builder.shuffle_vector(vector, vector, ir.Constant(ir.VectorType(_INDEX, LANES), order))


def _spread(context: Any, builder: Any, value: Any, kind: Any) -> Any:
    """A plain number stands for itself in every lane."""
    if kind == _LANES:
        return value
    number = context.cast(builder, value, kind, types.float32)
    return _shuffled(
        builder, builder.insert_element(ir.Constant(_VECTOR, None), number, _INDEX(0)), [0] * LANES
    )


def _lesser(builder: Any, one: Any, other: Any) -> Any:
    return builder.select(builder.fcmp_ordered("<", one, other), one, other)


def _lane_by_lane(combine: Callable[[Any, Any, Any], Any]) -> Any:
    @intrinsic
    def combined(typing: Any, one: Any, other: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            spread = (
                _spread(context, builder, *each)
                for each in zip(values, signature.args, strict=True)
            )
            return combine(builder, *spread)

        return _LANES(one, other), emit

    return combined


def _give_operator(sign: Any, instruction: str) -> None:
    combined = _lane_by_lane(lambda builder, *pair: getattr(builder, instruction)(*pair))

    @overload(sign, jit_options={"forceinline": True, "_nrt": False})
    def for_lanes(one, other):  # type: ignore[no-untyped-def]
        return (lambda one, other: combined(one, other)) if _LANES in (one, other) else None


for _sign, _instruction in ((operator.add, "fadd"), (operator.sub, "fsub"), (operator.mul, "fmul")):
    _give_operator(_sign, _instruction)

lesser: Callable[[Lanes | float, Lanes | float], Lanes] = _lane_by_lane(_lesser)


@intrinsic
def _load(typing: Any, table: Any, row: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, table, values[0], values[1], row), align=4)

    return _LANES(table, row), emit


@intrinsic
def _store(typing: Any, table: Any, row: Any, lanes: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = _address(context, builder, table, values[0], values[1], row)
        builder.store(_spread(context, builder, values[2], lanes), address, align=4)
        return context.get_dummy_value()

    return types.none(table, row, lanes), emit


@intrinsic
def _greatest(typing: Any, lanes: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        vector, half = values[0], LANES // 2
        while half:
            other = _shuffled(builder, vector, [(lane + half) % LANES for lane in range(LANES)])
            vector = builder.select(builder.fcmp_ordered(">", vector, other), vector, other)
            half //= 2
        return builder.fpext(builder.extract_element(vector, _INDEX(0)), ir.DoubleType())

    return types.float64(lanes), emit


load: Callable[[Rows, int], Lanes] = _load
store: Callable[[Rows, int, Lanes | float], None] = _store
greatest: Callable[[Lanes], float] = _greatest
