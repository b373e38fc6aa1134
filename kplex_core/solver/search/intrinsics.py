"""The primitives of `bits` as LLVM instructions, under the same names."""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from kplex_core.solver.search.bits import BLOCK_WORDS

_WORD = ir.IntType(64)
_BLOCK = ir.VectorType(_WORD, BLOCK_WORDS)
_SET = types.CPointer(types.int64)


def _intrinsic(typing: Callable[..., Any]) -> Any:
    return intrinsic(typing)


@_intrinsic
def address(_: Any, array: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return context.make_array(array)(context, builder, arguments[0]).data

    return types.CPointer(array.dtype)(array), generate


@_intrinsic
def keep_alive(_: Any, arrays: Any) -> Any:
    return types.none(arrays), lambda context, builder, signature, arguments: context.get_dummy_value()


@_intrinsic
def shifted(_: Any, pointer: Any, items: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.gep(arguments[0], [arguments[1]])

    return pointer(pointer, types.int64), generate


@_intrinsic
def prefetch(_: Any, pointer: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        number, address = ir.IntType(32), builder.bitcast(arguments[0], cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [address.type, number, number, number])
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(function, [address, number(0), number(3), number(1)])  # to read, into every cache, as data
        return context.get_dummy_value()

    return types.none(pointer), generate


@_intrinsic
def lowest_bit(_: Any, word: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], ir.IntType(1)(0))

    return types.int64(types.int64), generate


@_intrinsic
def without_lowest_bit(_: Any, word: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.and_(arguments[0], builder.sub(arguments[0], _WORD(1)))

    return types.int64(types.int64), generate


@_intrinsic
def count_bits(_: Any, word: Any) -> Any:
    return types.int64(types.int64), lambda context, builder, signature, arguments: builder.ctpop(arguments[0])


def _for_each_block(builder: Any, pointers: Any, words: Any, visit: Callable[..., None]) -> None:
    """A loop over the blocks. There are so few that LLVM's unrolling would only add branches."""
    entry, body, after = builder.block, builder.append_basic_block(), builder.append_basic_block()
    builder.branch(body)
    builder.position_at_end(body)
    offset = builder.phi(_WORD)
    visit(*(builder.bitcast(builder.gep(pointer, [offset]), _BLOCK.as_pointer()) for pointer in pointers))
    following = builder.add(offset, _WORD(BLOCK_WORDS))
    offset.add_incoming(_WORD(0), entry)
    offset.add_incoming(following, body)
    hint = builder.module.add_metadata(["llvm.loop.unroll.disable"])
    loop = ir.MDValue(builder.module, [], name=str(len(builder.module.metadata)))
    loop.operands = (loop, hint)
    builder.cbranch(builder.icmp_signed("<", following, words), body, after).set_metadata("llvm.loop", loop)
    builder.position_at_end(after)


@_intrinsic
def count_common(_: Any, first: Any, second: Any, words: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        def declare(name: str, result: Any) -> Any:
            function = ir.FunctionType(result, [_BLOCK])
            return cgutils.get_or_insert_function(builder.module, function, f"llvm.{name}.v{BLOCK_WORDS}i64")

        def counts(left: Any, right: Any) -> Any:
            common = builder.and_(builder.load(left, align=8), builder.load(right, align=8))
            return builder.call(declare("ctpop", _BLOCK), [common])

        total = cgutils.alloca_once(builder, _WORD)
        with builder.if_else(builder.icmp_signed("==", arguments[2], _WORD(BLOCK_WORDS))) as (one_block, several):
            with one_block:
                first, second = (builder.bitcast(pointer, _BLOCK.as_pointer()) for pointer in arguments[:2])
                builder.store(builder.call(declare("vector.reduce.add", _WORD), [counts(first, second)]), total)
            with several:
                totals = cgutils.alloca_once_value(builder, ir.Constant(_BLOCK, None))

                def visit(left: Any, right: Any) -> None:
                    builder.store(builder.add(builder.load(totals), counts(left, right)), totals)

                _for_each_block(builder, arguments[:2], arguments[2], visit)
                builder.store(builder.call(declare("vector.reduce.add", _WORD), [builder.load(totals)]), total)
        return builder.load(total)

    return types.int64(_SET, _SET, types.int64), generate


def _combination(combine: Callable[[Any, Any, Any], Any]) -> Any:
    """An operation `(result, first, second, words)`. The result may be one of the operands."""

    def typing(_: Any, result: Any, first: Any, second: Any, words: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            def visit(out: Any, left: Any, right: Any) -> None:
                builder.store(combine(builder, builder.load(left, align=8), builder.load(right, align=8)), out, align=8)

            _for_each_block(builder, arguments[:3], arguments[3], visit)
            return context.get_dummy_value()

        return types.none(_SET, _SET, _SET, types.int64), generate

    return _intrinsic(typing)


intersect = _combination(lambda builder, first, second: builder.and_(first, second))
unite = _combination(lambda builder, first, second: builder.or_(first, second))
subtract = _combination(lambda builder, first, second: builder.xor(first, builder.and_(first, second)))


def _word_and_bit(builder: Any, vertices: Any, vertex: Any, value: Any) -> tuple[Any, Any]:
    word = builder.gep(vertices, [builder.lshr(vertex, _WORD(6))])
    return word, builder.shl(value, builder.and_(vertex, _WORD(63)))


def _at_vertex(result: Any, act: Callable[[Any, Any, Any], Any]) -> Any:
    """An operation `(set, vertex)`; `act` gets the vertex's word and its bit within it."""

    def typing(_: Any, vertices: Any, vertex: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            value = act(builder, *_word_and_bit(builder, arguments[0], arguments[1], _WORD(1)))
            return context.get_dummy_value() if result is types.none else value

        return result(_SET, types.int64), generate

    return _intrinsic(typing)


add = _at_vertex(types.none, lambda b, word, bit: b.store(b.or_(b.load(word), bit), word))
remove = _at_vertex(types.none, lambda b, word, bit: b.store(b.and_(b.load(word), b.not_(bit)), word))
contains = _at_vertex(types.boolean, lambda b, word, bit: b.icmp_unsigned("!=", b.and_(b.load(word), bit), _WORD(0)))


@_intrinsic
def add_if(_: Any, vertices: Any, vertex: Any, condition: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        word, bit = _word_and_bit(builder, arguments[0], arguments[1], builder.zext(arguments[2], _WORD))
        builder.store(builder.or_(builder.load(word), bit), word)
        return context.get_dummy_value()

    return types.none(_SET, types.int64, types.boolean), generate
